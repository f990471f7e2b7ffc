import { Command } from 'commander';
import { InputError } from '../engine';
import { DEVELOPMENT_URL } from '../functions/metadata';
import { print } from './terminal';

const USUAL_PORT = Number(new URL(DEVELOPMENT_URL).port);

interface Flags {
  readonly port?: number;
  readonly cert?: string;
  readonly key?: string;
}

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InputError(
      `--port: "${text}" is not a port. Expected a number from 0 (any free one) to 65535.`,
    );
  return Number(text);
}

async function run(flags: Flags): Promise<void> {
  const chosen = flags.port ?? (process.env.PORT ? readPort(process.env.PORT) : undefined);
  const { listen, serverFor } = await import('./server');
  const port = await listen(
    serverFor(flags.cert, flags.key),
    chosen ?? USUAL_PORT,
    chosen === undefined && !flags.cert,
  );
  const address = `${flags.cert ? 'https' : 'http'}://localhost:${port}/`;
  print(
    [
      `The sandbox is at ${address}`,
      flags.cert ? `The manifest for Excel is at ${address}manifest.xml` : '',
      'Press Ctrl+C to stop.',
    ]
      .filter(Boolean)
      .join('\n'),
  );
}

export const serveCommand = (): Command =>
  new Command('serve')
    .description('serve the sandbox and the add-in on localhost')
    .option('--port <n>', `the port (default: ${USUAL_PORT})`, readPort)
    .option('--cert <file>', 'serve over HTTPS, as Excel needs, with this certificate')
    .option('--key <file>', 'the certificate’s private key')
    .action(run);
