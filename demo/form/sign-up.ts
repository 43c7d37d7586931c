// This runs in the browser.
import { view } from 'demarc';
import type { RequestIssue } from 'demarc/express';
import { Account } from '../models/account.js';

const signUp = view(Account, 'create');
const messages = {
  'field.email': 'Email',
  'field.password': 'Password',
  'field.dateOfBirth': 'Date of birth',
  'field.country': 'Country code',
};

// sign-up.html has these elements.
const form = document.querySelector('form')!;
const outcome = form.querySelector('output')!;
const inputs = [...form.querySelectorAll('input')];

function show(input: HTMLInputElement, message = ''): void {
  input.setAttribute('aria-invalid', String(message !== ''));
  form.querySelector(`#${input.name}-issue`)?.replaceChildren(message);
}

/** Checks the whole form, and shows the issues of `shown`. An empty input counts as not sent. */
function check(shown: HTMLInputElement[]) {
  const filled = [...new FormData(form)].filter(([, value]) => value !== '');
  const result = signUp.safeParse(Object.fromEntries(filled), { from: 'text', messages });
  for (const input of shown) show(input, result.issues?.find(({ path }) => path[0] === input.name)?.message);
  return result;
}

async function send(body: object): Promise<string> {
  const headers = { 'content-type': 'application/json' };
  const response = await fetch(form.action, { method: 'POST', headers, body: JSON.stringify(body) });
  const answer: { email?: string; detail?: string; errors?: RequestIssue[] } = await response.json();
  if (response.ok) return `Welcome, ${answer.email}.`;
  for (const input of inputs) {
    show(input, answer.errors?.find(({ pointer }) => pointer === `/${input.name}`)?.message);
  }
  return answer.detail ?? response.statusText;
}

for (const input of inputs) input.addEventListener('change', () => check([input]));

form.addEventListener('submit', async (event) => {
  event.preventDefault();
  outcome.value = '';
  const result = check(inputs);
  if (result.success) outcome.value = await send(result.data).catch(() => 'The server did not answer.');
});
