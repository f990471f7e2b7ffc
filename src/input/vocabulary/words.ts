/**
 * The words that labs use, in English, then German, French, Spanish, Portuguese, Italian, Dutch, Swedish, Polish, Turkish,
 * Russian, Chinese, Japanese and Korean. A word here may spare a question. Safety never rests on one.
 */
import { tidy } from '../text';
import { respelt } from './spelling';

/** Each stem may stand anywhere in a word. "<" ties it to the start of one, ">" to its end, and "_" is a space. */
const stems = (list: string): RegExp =>
  new RegExp(
    list.trim().split(/\s+/).join('|').replace(/_/g, ' ').replace(/</g, '(?:^| )').replace(/>/g, '(?= |$)'),
  );

const wholeWords = (list: string): RegExp => stems(`<(?:${list.trim().split(/\s+/).join('|')})s?>`);

/** The lists are written without the accents of Latin letters. */
export const unaccented = (text: string): string =>
  text.replace(/[À-ž]/g, (letter) => letter.normalize('NFD').charAt(0));

/** A text as the lists match it: in lower case, with single spaces between its words and numbers. */
export const wordsIn = (text: string): string =>
  respelt(unaccented(tidy(text).toLowerCase()))
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

export const WORDS = {
  power:
    stems(`power pwr pow> output tune leistung puissance potenc potenz vermogen effekt> <moc> <guc мощност
    功率 電力 出力 출력 전력`),
  gain: stems(`gain gewinn gananc ganho guadagn winst versterking forstarkning zysk kazanc усилени
    增益 利得 이득`),
  antenna: stems('anten <ant> aerial антенн 天线 天線 アンテナ 空中線 안테나'),
  eirp: stems('<e_?i_?r_?p isotrop <p_?i_?r_?e> эиим 全向辐射 等方'),
  erp: stems('<e_?r_?p> effective_radiated apparente_rayon radiada_aparente <(par|pra)$ 有效辐射 実効輻射'),
  frequency: stems('fre[qkc] czestot частот 频率 頻率 周波数 주파수'),
  band: stems('^(frequenz)?band[aes]?$ ^pasmo$ ^bant$ ^диапазон$ 频段 頻段 バンド 周波数帯 대역$ ^밴드$'),
  mode: stems(
    '<mod(es?|us|o|alita)?> betriebsart ^modul\\w+$ ^protocol$ ^tryb ^lage$ режим 模式 调制 モード 変調 모드',
  ),
  channel: stems('<(ch|chan|channels?|kana+l|canale?)> канал 信道 频道 チャネル チャンネル 채널'),
  distance: stems(`dist separ boundary radius a[bfv]stand odleg mesafe расстояни 距离 距離 거리`),
  density: stems('densit dichte densidad dichtheid tathet gestosc yogunlu плотност 密度 밀도'),
  limit:
    stems(`limit <[sehp]?lim> requ[a-z]*ment permi(ss|tt) allow ceiling reference_l action_l grenzwert limiet
    gransv предел пду 限值 限度 基準 기준`),
  threshold: stems('thresh <p_?th> <erp_?(th|20) exempt exclu <p_?max>'),
  margin: stems('margin'),
  safe: stems('safe sicherheit securit segur sicurez veilig sakerhet bezpiecz guvenl безопасн 安全 안전'),
  tolerance: stems('toleran tolleran uncertain допуск 容差 公差 偏差 허용_?오차'),
  loss: stems(
    'loss attenuat verl[ui] dampfung <pertes?> perdid perdit <perda forlust tłumien kayb потер 损耗 线损 損失 손실',
  ),
  duty: stems('duty tast(grad|verh) cyclique ciclo_d arbetscykel wypełnien заполнени 占空比 デューティ 듀티'),
  average: stems(
    'average <avg?> <mean> mitt(el|l) moyen <medi[ao]> gemiddeld sredn ortalama средн 平均 평균',
  ),
  total: stems(
    'total combined <sum> gesamt summe somm[ea] <suma> toplam суммарн итого 总 合计 合計 総 합계 총',
  ),
  /** What a power may be given for each of. */
  chain:
    stems(`chain <ports?> stream carrier sector branch <paths?> <modules?> kette pfad trager <voies?> portador
    cadena <puerto модул 端口 链路 载波 模块 ポート 系統 モジュール 포트 모듈`),
  each: stems(
    `<(per|each|every|single|one|je|pro|par|por|chaque|cada|ogni|na)> jede кажд <на> 每 单 各 あたり 当たり 당>`,
  ),
  /** Words with which a sentence may say that there is more than the table shows. */
  more: stems(`<add extra> <plus> exclud <not_(yet_)?(incl|count) without higher <above> exceed optional external doubl
    twice ampli boost repeater reflector beam_?form <array> identical verstarker zusatz усилител 放大 另 増幅 증폭`),
  amplifier: stems(
    'amplif boost repeater verstarker versterker wzmacniacz усилител 放大器 功放 増幅 ブースター 증폭',
  ),
  count: stems(
    '<(no|nr|n|number|numero|nombre)_(of|de|di)> <count> <qty quantit anzahl aantal antal liczba количеств 数 개수',
  ),
  together:
    stems(`simultan concurrent together same_time at_once gleichzeitig meme_temps a_la_vez contemporane
    gelijktijdig tegelijk samtidig jednoczes aynı_anda одновременн 同时 同時 동시`),
  not: stems('<(not?|never|cannot|nicht|nie|kein\\w*|pas|non|nao|niet|inte|не)> 不 ない ません 않'),
  implant: stems(
    'implant impiantabil wszczep имплант 植入 埋め?込 植え?込 임플란트 이식 subcutan ingest \\bin.body\\b',
  ),
  /** Devices that are implants, or else talk to one. */
  medical: stems(
    'pace_?maker schrittmacher cochle stimulat defibrill med_?radio <mics> endoscop 起搏 ペースメーカ',
  ),
  /** Where a device that is no implant is held, worn or measured. */
  onBody:
    wholeWords(`head face ears? neck body trunk torso chest waist hip belt lap arms? legs? hands? held handheld foot feet fingers?
    limb wrist ankle extremit(y|ies) worn on skin lanyard pendant pocket strap external hotspot portable mobile fixed desktop cheek tilt(ed)? touch
    front back rear top bottom left right side edge general public (un)?controlled occupational population indoor outdoor
    only and or to of no yes y n true false g \\d+g? kopf korper rumpf tete corps tronc 头部? 身体 躯干 頭部 胴体`),
  remark: stems('remark <notes?> comment bemerk hinweis remarque observ <nota примечани 备注 備考 비고'),
  outcome: stems(
    'result verdict pass compl exempt check approv ergebnis bewertung conform 结果 结论 判定 結果 결과',
  ),
  yes: stems('^(y|yes|true|x|on|ja|oui|si|sim|tak|evet|да|是|有|あり|예|ground|full|enabled|fitted)$'),
  same: stems('^(ditto|do|same|(same_)?as_above|idem|id|dto|dito|s_o|то_же|同上|同左|同|상동)$'),
  /** They number things, so a bare figure after one, or under one, is a name. */
  numbering:
    stems(`<(no|nr|n|id|sn|s_n|item|index|rev|ver|v|fig|tab|sec|pos|ref|lp|sf|mcs|dr|ru|gen|cat|en|rss|oet|kdb|cfr)>
    <(note|table|section|clause|part|page|figure|plot|step|annexe?|appendix|anhang|bijlage|anexo|case|test|run|type|level|rule|position)s?> <(row|line|class|unit)>
    arfcn <issue edici revisi <versi serial seri[ae] sampl report model firmware software hardware project <order <job> batch <lot>
    config setting <date> <time> year wi_?fi bluetooth <usb> <lte> <unii> <nii> <tier> spreading coding numer nummer datum
    muster probe seite tabel tabl[ae] echantillon muestra campione amostra fecha <data$ номер дата образ таблиц
    编号 序号 型号 样品 日期 版本 表 番号 型番 日付 번호 일자 시료`),
  /** Things that are measured in watts, metres or per cent, and are no part of exposure. */
  other:
    stems(`adapt[eo] suppl(y|ie) consum <draws?> powered batter <poe> charger mains ethernet <rj <usb volt <current
    temp(erat|>) humid pressure ambient altitude weight dimension <size> height length width diameter thick <mast>
    data_rate bit_?rate throughput guard interval <evm> <p?e?ber> efficiency hygro rb_(size|offset) confidence minute <hours?> <days?> samples positions orientations netzteil versorgung aufnahme feucht <hohe <lange gewicht aliment consom hauteur longueur altura humed umid
    voeding vochtig zasila wilgot sıcaklık <nem> питани потребл влажн температур высот длин
    电源 供电 功耗 适配器 湿度 温度 尺寸 高度 长度 速率 電源 消費 寸法 전원 소비 습도 온도`),
  equipment: stems(
    'calibr kalibr <cal> instrument test_equipment <asset messgerat prufmittel поверк 校准 校正 仪器 교정',
  ),
  /** Levels in dB or dBm that are not what the device sends, or that lower it only in some other place. */
  otherLevel:
    stems(`sensitiv sensibil empfindlich <rssi> noise <snr> return_loss <s11> <vswr> isolation front_to_back
    cross_?pol axial_ratio spurious harmonic rejection <aclr> <evm> <papr> dynamic_range ^(?!.*<(tx|transmit)).*<(rx|receiv\\w*)>
    space_(path_)?loss link_(budget|margin) measurement_uncertain messunsicher <psd> spectral 灵敏度 感度 감도`),
  /** Words of the other lists that also have an everyday sense, as in "booster level" or "array size". */
  vague:
    wholeWords(`level step class type unit line row case test run setting config\\w* tier time size current supplied powered length
    rx receiv\\w* noise allow\\w* permi\\w+ margin max\\w* peak total combined sum high\\w* power ant(enna)? chain port core tx`),
  /** The modes of one radio, which take turns. */
  modulation:
    wholeWords(`[abgnphe]+ a[cx] be v?ht eht cck dsss fhss hop(ping)? ofdma? [bqo8]?d?q?psk g?[fm]sk ask ook qam fm am cw ssb css
    dqpsk pi π br edr le coded phy dh mcs nss sf dr bw rb ru ss siso x?mi[ms]o cdd stbc sdm tx t r x [kmg]hz [km]bps [km]
    low(est)? mid(dle)? high(est)? voice data rmc amr slot ts ul up uplink fdd tdd dft cp s qpsk legacy normal max(imum)?
    rate ieee mode ant(enna)? chain port core main aux total combined sum txbf bf beamforming non other power peak worst
    case idle sample test band 低 中 高`),
  /** Parts of the names of technologies. */
  technologies:
    wholeWords(`wi fi wifi wlan wwan unii nii u bt ble btle bluetooth classic energy lte nr e?gsm e?gprs edge w?cdma umts dcs pcs
    hs[du]?pa e utra nb iot cat emtc cellular zigbee (open)?thread lora(wan)? nfc eu us au as`),
  /** Words that say nothing of how much is sent. */
  plain:
    wholeWords(`a an the of to in at by for from on and or is are was were be been as with this that these it its all see
    has have which under between than less least keep must should shall may can any used? using taken given listed shown
    max(imum|imal\\w*|ima)? min(imum)? peak pk rms pep burst avg rated nominal target typ(ical)? measured meas declared
    stated specified depend(ent|ing)? choice provided supplied calculated estimated highest worst case up out tune conducted radiated effective
    input transmi(t|tter|tted|tting|ssion) [tr]x txrx rf eut dut radio device product equipment level value figure result numeric(al)?
    linear factor ratio directional net type data (data)?sheet manufacturer applicant customer client report filing
    module test(ed|ing)? table summary evaluation assessment calculation prediction exposure mpe fcc ised sar complian(ce|t)
    complie pass information description specification note remark revision source body user person people center centre
    radiation field far formula equation where relative isotropic radiator direction interest integral internal pcb chip
    dipole pifa whip connector operating channel frequency band distance density limit general population public
    uncontrolled controlled occupational environment mobile fixed [kmg]hz db[mid]? m?w c?m
    [pgsrdf]|p(t|tx|out|in)|\\d+ der die das und ist mit bei im de du la le les des est d l di del da do el y et e w en van het och av med ve ile
    avec une? pour sur fur zu den con para los las una com voor op jest bir
    最大 最高 发射 传导 输出 实测 额定 工作 送信 定格 の 최대 송신 정격`),
} as const;

export type Topic = keyof typeof WORDS;

const TIMES = '(fach\\w*|mal|fold|voudig\\w*)?';
const CLASSIFIER = '[个根路台本基条发發天副面系つ]';

/** The words for two to eight, in order. In Chinese, Japanese and Korean they count only before a classifier. */
export const NUMBER_WORDS: readonly RegExp[] = [
  `<(two|twin|twice|zwei|deux|dos|dois|duas|twee|tva|dw(a|ie)|iki|дв[ае]|두)${TIMES}> [两二兩]${CLASSIFIER}`,
  `<(three|triple|drei|trois|tres|tre|drie|trzy|uc|три|세)${TIMES}> 三${CLASSIFIER}`,
  `<(four|quad|vier|quatre|[cq]uatt?ro|fyra|cztery|dort|четыре|네)${TIMES}> 四${CLASSIFIER}`,
  `<(five|funf|cinq|cinco|cinque|vijf|piec|bes|пять)${TIMES}> 五${CLASSIFIER}`,
  `<(six|sechs|seis|zes|szesc|altı|шесть)${TIMES}> 六${CLASSIFIER}`,
  `<(seven|sieben|siete|sette|zeven|sju|siedem|yedi|семь)${TIMES}> 七${CLASSIFIER}`,
  `<(eight|acht|huit|ocho|oito|otto|atta|osiem|sekiz|восемь)${TIMES}> 八${CLASSIFIER}`,
].map(stems);

/** The whole of a label under which a loss or a duty lowers exposure with no more proof. */
export const EXACT_REDUCTIONS = {
  loss: stems(`^((min\\w*|total|tx|rf|antenna|cable|coax|feed(er|_?line)?|line|connector|insertion|system|and|negative)_)*(loss(es)?|attenuation)(_cable|_negative)?$
    ^(kabel|leitungs)(verl\\w+|dampfung|forlust)$ ^per[td]\\w+_(d\\w+_|en_|no_)?ca[bv]\\w+$ ^(馈线|线缆|电缆)损耗$ ^线损$
    ^(ケーブル|給電線)損失$ ^케이블_?손실$ ^потери_в_(кабел|фидер)е$ ^tłumienie_kabla$ ^kablo_kaybı$`),
  duty: stems(`^((max\\w*|worst_case|tx|transmit\\w*|emission|mode|source_based|operat\\w+)_)*duty(_(cycle|factor|ratio))*$
    ^tast(grad|verhaltnis)$ ^rapport_cyclique$ ^ciclo_d\\w_(traba\\w+|lavoro)$ ^占空比$ ^デューティ比?$ ^듀티(_?사이클|비)?$`),
} as const;

const KNOWN_LETTERS = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Han}\p{scx=Kana}\p{sc=Hira}\p{sc=Hang}πλη]/gu;
const SHORTEST_SENTENCE = 6;

export const says = (words: string, ...topics: Topic[]): boolean =>
  topics.some((topic) => WORDS[topic].test(words));

/** Chinese and Japanese have no spaces, so there only the stem is taken out. Elsewhere its whole word is. */
export const wordsBeyond = (words: string, ...topics: Topic[]): string[] =>
  words.split(' ').flatMap((word) => {
    if (word < '\u3000') return word === '' || says(word, ...topics) ? [] : word;
    const lists = topics.map((topic) => WORDS[topic].source.replace(/\(\?:\^\| \)|\(\?= \|\$\)/g, ''));
    return word.replace(new RegExp(lists.join('|'), 'g'), '') || [];
  });

/** In another script, or so long in Latin letters with no word of ours that it must be in another language. */
export function isInUnknownLanguage(words: string): boolean {
  if (/\p{L}{3}/u.test(words.replace(KNOWN_LETTERS, ''))) return true;
  const latin = words.match(/[a-z]{2,}/g) ?? [];
  return latin.length >= SHORTEST_SENTENCE && !latin.some((word) => says(word, 'plain', 'together'));
}
