// The language server's entry. It talks over standard input and output, unless its arguments name another transport.
import { createConnection } from 'vscode-languageserver/node';
import { serve } from './server';

if (!process.argv.some((argument) => /^--(stdio|node-ipc|socket|pipe)\b/.test(argument))) process.argv.push('--stdio');
serve(createConnection());
