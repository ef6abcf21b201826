import { describe, expect, test } from 'vitest';
import { CancelledError, InputError } from '../../main/api/failure';
import { Search } from '../../renderer/restore/state/search';

/** A search whose attempts end only when the test says so. */
function bench() {
  const attempts = [];
  let wanted;
  const search = new Search(() => wanted);
  const begin = () => {
    const attempt = { isCancelled: false, cancel: () => (attempt.isCancelled = true) };
    attempt.answer = new Promise((resolve, reject) => Object.assign(attempt, { resolve, reject }));
    attempts.push(attempt);
    return attempt;
  };
  const turnTo = (key) => {
    wanted = key;
    search.drop();
  };
  const ask = (key) => {
    turnTo(key);
    return search.start(key, begin);
  };
  return { search, attempts, begin, turnTo, ask };
}

describe('the search for a PSF', () => {
  test('stays answered when one that was dropped answers after it', async () => {
    const { search, attempts, ask } = bench();
    const [first, second] = [ask('auto'), ask('line')];
    expect(attempts.map(({ isCancelled }) => isCancelled)).toEqual([true, false]);
    attempts[1].resolve('a line');
    await second;
    attempts[0].resolve('a guess');
    await first;
    expect(search.outcomeOf('line')).toBe('answered');
  });

  test('stays answered when one that was overtaken starts after it', async () => {
    const { search, attempts, begin, ask } = bench();
    const answer = ask('auto');
    attempts[0].resolve('a guess');
    await answer;
    void search.start('a Gaussian for the last picture', begin);
    expect(search.outcomeOf('auto')).toBe('answered');
  });

  test('starts again when its settings come back while it is being stopped', async () => {
    const { search, attempts, ask, turnTo } = bench();
    const answer = ask('auto');
    turnTo('blind');
    turnTo('auto');
    attempts[0].reject(new CancelledError());
    await expect.poll(() => attempts.length).toBe(2);
    attempts[1].resolve('a guess');
    expect(await answer).toBe('a guess');
    expect(search.outcomeOf('auto')).toBe('answered');
  });

  test("tells the user's Cancel from a refusal, and forgets it when asked again", async () => {
    const { search, attempts, ask } = bench();
    const cancelled = ask('auto');
    attempts[0].reject(new CancelledError());
    await expect(cancelled).rejects.toThrow(CancelledError);
    expect(search.outcomeOf('auto')).toBe('cancelled');
    const refused = ask('auto');
    expect(search.outcomeOf('auto')).toBeUndefined();
    attempts[1].reject(new InputError('There are no stars.'));
    await expect(refused).rejects.toThrow('There are no stars.');
    expect(search.outcomeOf('auto')).toBe('answered');
  });

  test('goes on for a run that waits, which does not wait for the next one too', async () => {
    const { search, attempts, ask } = bench();
    void ask('auto');
    const outcome = search.hold('auto', Promise.resolve());
    void ask('another picture');
    expect(attempts[0].isCancelled).toBe(false);
    attempts[0].resolve('a guess');
    expect(await outcome).toBe('answered');
  });
});
