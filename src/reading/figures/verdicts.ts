/** The ways that reports say pass or fail. */
import { respelt } from '../../input/vocabulary/spelling';

const TEST_NEEDED = String.raw`(sar|evaluation|test|testing|measurement|assessment)s?\b[^.,;]{0,25}\b(required|needed|necessary)`;
const PASSES = new RegExp(
  String.raw`\bno\b[^.,;]{0,30}${TEST_NEEDED}|\bnot (required|needed|necessary)|without (sar )?test|(not|n't) exceed|\bno (potential )?hazard|not over`,
);
const FAILS = new RegExp(
  String.raw`\bfail|\b(non|not)[- ]?(compl|exempt|exclu|meet|satisf|pass)|exceed(s|ed)\b|potential hazard|^hazard$|^ng$|✗|✘|不合格|${TEST_NEEDED}`,
);
const PASS =
  /\bpass(ed|es)?\b|\bcompl(y|ies|ied|iant)\b|^compliance$|\bin compliance|\b(is|are|be) (exempt|exclu)|\bqualifie[sd]\b|\b(exclusion|exemption) applies|\bconforms?\b|\bfulfill?s\b|^(sar (test )?)?(exempt|excluded)(ed)?( from|$|\.)|^ok$|^safe$|\bsatisf(ies|ied|y)\b|\bmeets?\b|✓|✔|^√$|合格|\b(is|are) (well )?(below|less than|within|lower than)|^(well )?(below|within|under) [\w -]*(limit|level|threshold)s?\.?$/;
/** The whole of a cell. */
const IN_OTHER_LANGUAGES =
  /^(nicht |non |no |não |не |不|부)?(bestanden|erfüllt|eingehalten|konform|conforme|cumple|соответствует|符合|通过|適合|적합)\.?$/;
/** Such a sentence states the rule, not the outcome. */
const CONDITIONAL =
  /\b(if|must|shall|should|when|unless|(?<!(considered|deemed|found|shown) )to (comply|meet|satisfy|ensure)|provided|whether|compl\w+ where)\b|\?/;

const ASKS_FOR_PASS = /compl|exempt|exclu|pass|result|verdict|meet|satisf|[<≤]|within|below|conclusion|safe/;
const ASKS_FOR_FAIL = /hazard|exceed|requir|need|[>≥]|^sar( test| evaluation)?\W*$/;

/** Whether a text says pass. A bare yes or no takes its sense from its label. */
export function verdictIn(text: string, label = ''): boolean | undefined {
  const words = respelt(text.toLowerCase().trim());
  const question = label.toLowerCase();
  if (/^(yes|no|y|n|true|false)\.?$/.test(words)) {
    const isYes = /^[yt]/.test(words);
    if (/exempt|exclu|compl|meet/.test(question)) return isYes;
    return ASKS_FOR_FAIL.test(question) ? !isYes : ASKS_FOR_PASS.test(question) ? isYes : undefined;
  }
  if (
    words.length > 250 ||
    CONDITIONAL.test(words) ||
    /pass ?\/ ?fail|[<≤] ?limit|(band|low|high)[- ]pass/.test(words)
  )
    return undefined;
  if (words === 'required') return false;
  const [, not, passes] = IN_OTHER_LANGUAGES.exec(words) ?? [];
  if (passes) return !not;
  return PASSES.test(words) || (!FAILS.test(words) && (PASS.test(words) || undefined));
}
