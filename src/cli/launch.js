#!/usr/bin/env node
/** Becomes lib/cli.js, beside the bundle of `main.ts`. */

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => {
  if (error.code !== 'EPIPE') throw error;
});

void require('./commands.js').run(process.argv.slice(2));
