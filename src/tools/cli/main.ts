#!/usr/bin/env node
import { runShell } from './shell.js';

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

void runShell(process.argv.slice(2)).then((code) => (process.exitCode = code));
