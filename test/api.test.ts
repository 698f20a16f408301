import { request } from 'node:http';
import { ROUTES } from '@softsweep/dashboard/api';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { NEVER_VULNERABLE } from './support/fixtures.ts';
import { Place } from './support/place.ts';

let place, url;
beforeAll(async () => {
  place = await Place.onSharedServices();
  ({ url } = await place.up());
});
afterAll(() => place.close());

/** Every answer is checked against the schema that the OpenAPI document gives for it. */
async function call(method, path, body = undefined) {
  const response = await fetch(`${url}/api/v1${path}`, {
    method,
    body: typeof body === 'object' ? JSON.stringify(body) : body,
  });
  const answer = await response.json();
  const route = ROUTES.find(
    (one) =>
      one.method === method &&
      new RegExp(`^${one.path.replace(/\{\w+\}/g, '[^/]+')}$`).test(path.split('?')[0]),
  );
  if (response.ok) route.response.parse(answer);
  else
    expect(answer).toEqual({
      error: expect.objectContaining({ code: expect.any(String), message: expect.any(String) }),
    });
  return { status: response.status, answer };
}

const get = async (path) => (await call('GET', path)).answer;

/** `fetch` will not send another Host. */
function statusOf(address, headers, method = 'GET') {
  return new Promise((resolve, reject) =>
    request(address, { method, headers }, (response) => resolve(response.resume().statusCode))
      .on('error', reject)
      .end(),
  );
}

test('a campaign is launched, read, exported and deleted, and an infinite MTTF survives', async () => {
  expect((await call('POST', '/estimates', { spec: NEVER_VULNERABLE })).answer).toMatchObject({
    points: 4,
    reused: 0,
  });
  const {
    status,
    answer: { id },
  } = await call('POST', '/campaigns', { spec: NEVER_VULNERABLE });
  expect(status).toBe(201);
  await place.completed(id);
  expect(await get(`/campaigns/${id}/results`)).toEqual(await place.json('results', id));
  expect(
    (await (await fetch(`${url}/api/v1/campaigns/${id}/results?format=csv`)).text()).trim(),
  ).toBe(await place.text('results', id, '--format', 'csv'));
  expect(await get('/results?where=mttfHours=Infinity&sort=-components&limit=1')).toMatchObject([
    { mttfHours: 'Infinity', components: 8, campaign: id, point: 1 },
  ]);
  const { cells } = await get(
    `/campaigns/${id}/heatmap?metric=mttfHours&x=workload&y=none&panel=none`,
  );
  const day = await get(`/campaigns/${id}/results?where=workload=day`);
  expect(cells.map(({ value, done }) => [value, done])).toEqual([
    ['Infinity', 2],
    [Math.min(...day.map(({ mttfHours }) => mttfHours)), 2],
  ]);
  const whole = await get(`/campaigns/${id}/heatmap?metric=mttfHours&x=none&y=none&panel=none`);
  expect(whole.cells).toMatchObject([{ value: cells[1].value, done: 4, points: 4 }]);
  for (const part of ['', '/design', '/progress'])
    expect((await call('GET', `/campaigns/${id}${part}`)).status).toBe(200);
  expect((await call('POST', `/campaigns/${id}/pause`)).status).toBe(409);
  expect((await call('DELETE', `/campaigns/${id}`)).status).toBe(200);
  expect((await call('GET', `/campaigns/${id}/heatmap`)).status).toBe(404);
});

test('the OpenAPI document describes every route', async () => {
  const { paths } = await get('/openapi.json');
  expect(
    Object.entries(paths)
      .flatMap(([path, methods]) =>
        Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
      )
      .sort(),
  ).toEqual(ROUTES.map(({ method, path }) => `${method} ${path}`).sort());
  for (const path of ['/studies', '/presets', '/presets/table2', '/workers', '/health'])
    expect((await call('GET', path)).status).toBe(200);
});

test.each([
  [
    'POST',
    '/campaigns',
    { spec: 'study: avf-sofr\nparameters:\n  components: -4' },
    400,
    'spec:3: components is -4',
  ],
  [
    'POST',
    '/campaigns',
    { spec: { study: 'avf-sofr', workloads: { mine: { file: 'package.json' } } } },
    400,
    'cannot name a path on the server',
  ],
  ['POST', '/campaigns', { preset: '../package' }, 400, 'is not a preset'],
  ['POST', '/campaigns', 'not json', 400, 'not JSON'],
  ['POST', '/campaigns', ' '.repeat(9 * 2 ** 20), 413, 'limit of 8 MB'],
  ['GET', '/results?limt=1', undefined, 400, 'did you mean limit?'],
  ['GET', '/campaigns/%00', undefined, 404, 'no campaign'],
  ['GET', '/nothing', undefined, 404, 'no such route'],
  ['PUT', '/campaigns', undefined, 405, 'GET or POST'],
])('%s %s is refused in the one error shape: %#', async (method, path, body, status, message) => {
  expect(await call(method, path, body)).toMatchObject({
    status,
    answer: { error: { message: expect.stringContaining(message) } },
  });
  expect(await get('/campaigns')).toEqual([]);
});

describe('the guard', () => {
  test.each(['/', '/api/v1/campaigns'])('keeps web pages from driving %s', async (path) => {
    const headers = [
      {},
      { origin: url },
      { host: 'rebound.example' },
      { origin: 'http://other.example' },
      { origin: 'null' },
      { 'sec-fetch-site': 'cross-site' },
    ];
    expect(await Promise.all(headers.map((each) => statusOf(url + path, each)))).toEqual([
      200, 200, 403, 403, 403, 403,
    ]);
  });

  test('with a token, requires it for pages and API alike', async () => {
    const guarded = await place.up(['--no-worker'], { env: { SOFTSWEEP_TOKEN: 's3cret' } });
    const offers = [
      {},
      { authorization: 'Bearer wrong' },
      { authorization: 'Bearer s3cret', host: 'lab.example' },
      { authorization: `Basic ${btoa('anyone:s3cret')}` },
    ];
    for (const path of ['/', '/icon.svg', '/api/v1/campaigns']) {
      expect(
        await Promise.all(offers.map((headers) => statusOf(guarded.url + path, headers))),
      ).toEqual([401, 401, 200, 200]);
    }
  });
});
