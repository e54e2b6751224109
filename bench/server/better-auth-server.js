import { createServer } from 'node:http';
import { betterAuth } from 'better-auth';
import { toNodeHandler } from 'better-auth/node';
import { betterAuthOptions } from './better-auth-options.js';

const { DATABASE_FILE, PORT } = process.env;
const auth = betterAuth(betterAuthOptions(DATABASE_FILE, `http://127.0.0.1:${PORT}`));

createServer({ keepAliveTimeout: 65_000 }, toNodeHandler(auth)).listen(Number(PORT), '127.0.0.1');
