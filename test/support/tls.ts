import { execSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { onTestFinished } from 'vitest';
import { tempFolder } from './files';

/** The origin of a server whose certificate's issuer it does not send. */
export async function serveWithoutIntermediate() {
  const cwd = tempFolder();
  const make = 'openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2';
  execSync(
    `${make} -subj /CN=issuer -keyout issuer.key -out issuer.pem && ${make} -subj /CN=site -keyout key -out cert -CA issuer.pem -CAkey issuer.key -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE`,
    { cwd, stdio: 'pipe' },
  );
  const [key, cert] = ['key', 'cert'].map((name) => readFileSync(`${cwd}/${name}`));
  const server = createServer({ key, cert }, (_request, response) => response.end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `https://127.0.0.1:${server.address().port}`;
}
