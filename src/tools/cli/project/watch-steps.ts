import { warn } from '../command.js';
import { eraseProgress, showProgress } from '../progress.js';
import { currentStep, stepsSoFar } from './steps.js';

const POLL_MS = 250;
const WARN_S = 5;
const GIVE_UP_S = 60;

/** Shows what a worker is doing, and names a step that does not end. Returns the function that stops watching. */
export function watchSteps(scratch: string, giveUp: (failure: string) => void): () => void {
  let seen = '';
  // Polls are counted, not time, so a machine that was asleep has not been waiting.
  let polls = 0;
  const timer = setInterval(() => {
    const steps = stepsSoFar(scratch);
    polls = steps === seen ? polls + 1 : 0;
    seen = steps;
    const step = currentStep(scratch);
    showProgress(step ?? 'working');
    if (step === undefined) return;
    const seconds = (polls * POLL_MS) / 1000;
    if (seconds === WARN_S)
      warn(`still ${step} after ${WARN_S} s. Does it wait for something, such as a database?`);
    if (seconds === GIVE_UP_S)
      giveUp(
        `Gave up ${step} after ${GIVE_UP_S} s. Move what it waits for to the code that starts the server.`,
      );
  }, POLL_MS);
  return () => {
    clearInterval(timer);
    eraseProgress();
  };
}
