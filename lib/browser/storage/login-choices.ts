import * as v from 'valibot';
import { sessionStore } from './session-store';
import { storedItem } from './stored-item';

const schema = v.object({ origins: v.array(v.string()) });

/** The origins whose file the user chose to read with the browser's login. No password is kept. */
export const loginsItem = storedItem('logins', 1, (stored) => ({
  origins: v.is(schema, stored) ? stored.origins : [],
}));

const privateKey = (origin: string) => `login:${origin}`;

/** A private window's choice is its own, and ends with the last such window. */
export async function usesLogin(origin: string, incognito: boolean): Promise<boolean> {
  if (!incognito) return (await loginsItem.load()).origins.includes(origin);
  return (await sessionStore().entries()).some(([key]) => key === privateKey(origin));
}

export async function setLogin(origin: string, incognito: boolean, isOn: boolean): Promise<void> {
  if (!incognito) {
    return loginsItem.update(({ origins }) => ({
      origins: [...origins.filter((other) => other !== origin), ...(isOn ? [origin] : [])],
    }));
  }
  const store = sessionStore();
  await (isOn ? store.set(privateKey(origin), true) : store.remove(privateKey(origin)));
}

export async function forgetPrivateLogins(): Promise<void> {
  const store = sessionStore();
  for (const [key] of await store.entries())
    if (key.startsWith(privateKey(''))) await store.remove(key);
}
