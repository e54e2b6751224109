import { expect, test } from 'vitest';
import { SECRET } from '../../testing/test-server.js';
import { readConfig } from './config.js';

const read = (name, url) => readConfig({ AILITA_URL: 'https://auth.example.com', AILITA_SECRET: SECRET, [name]: url });

test.for(['hidden/x', '/hidden', '123/hidden', 'hidden#x', '123#hidden', 'hidden?x', '1?hidden', 'a@b/hidden'])(
  'a URL with the password %s is refused with how to encode it, and is taken once it is',
  (password) => {
    for (const [name, url] of Object.entries({
      AILITA_SMTP_URL: 'smtp://user:PASSWORD@smtp.example.com:587',
      AILITA_DATABASE_URL: 'postgres://user:PASSWORD@db/ailita',
    })) {
      const unencoded = () => read(name, url.replace('PASSWORD', password));

      expect(unencoded).toThrow(new RegExp(`^${name} (?!.*hidden).*write / as %2F`));
      expect(() => read(name, url.replace('PASSWORD', encodeURIComponent(password)))).not.toThrow();
    }
  },
);

test.for([
  ['AILITA_SMTP_URL', 'smtps://me@example.com:p@ss:word@smtp.example.com'],
  ['AILITA_DATABASE_URL', 'postgres://db:5432/ailita?user=me@server&password=a/b'],
  ['AILITA_DATABASE_URL', 'postgres://user:password@/ailita?host=/run/postgresql'],
  ['AILITA_DATABASE_URL', 'postgres://user:password@db/ailita@work'],
  ['AILITA_DATABASE_URL', 'sqlite:///home/me@example.com/ailita.db'],
])('%s may be %s', ([name, url]) => {
  expect(() => read(name, url)).not.toThrow();
});
