// All that comes from the crawl goes into the page as text nodes, never as markup.

/** Each point of a chart is the mean over this many samples, which come a second apart. */
const SMOOTHING = 3;
const RETRY_MS = 3000;
const STATUS_TONES = { 2: 'good', 4: 'warn', 5: 'bad' };

const byId = (id) => document.getElementById(id);
const number = (value) => value.toLocaleString('en', { maximumFractionDigits: value < 10 ? 1 : 0 });

function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

function duration(seconds) {
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  return `${minutes > 0 ? `${minutes} min ` : ''}${Math.floor(seconds % 60)} s`;
}

function drawChart(key, history) {
  const chart = byId(`${key}-chart`);
  const points = history.slice(1).map((sample, index) => {
    const before = history[Math.max(0, index + 1 - SMOOTHING)];
    return { time: sample.time, rate: (1000 * (sample[key] - before[key])) / (sample.time - before.time) };
  });
  if (points.length === 0) return;

  const peak = Math.max(1, ...points.map(({ rate }) => rate)) * 1.1;
  const step = 10 ** Math.floor(Math.log10(peak)) / 2;
  const top = Math.ceil(peak / step) * step;
  const span = points.at(-1).time - points[0].time;
  const line = points.map(({ time, rate }) => [
    (100 * (time - points[0].time)) / (span || 1),
    100 - (100 * rate) / top,
  ]);
  chart.querySelector('polyline').setAttribute('points', line.join(' '));
  chart.querySelector('polygon').setAttribute('points', `0,100 ${line.join(' ')} ${line.at(-1)[0]},100`);
  chart.querySelector('output').textContent = number(points.at(-1).rate);
  chart.querySelector('span').textContent = number(top);
  chart.querySelector('time').textContent = `${duration(span / 1000)} ago`;
}

function drawBars(id, rows, most = Math.max(1, ...rows.map(({ count }) => count))) {
  const toRow = ({ label, count, text = number(count), note = '', tone = '' }) => {
    const bar = element('div', 'bar');
    bar.style.width = `${(100 * count) / most}%`;
    const cells = [element('span', '', label), bar, element('span', '', text), element('span', 'muted', note)];
    return element('li', tone, ...cells);
  };
  byId(id).replaceChildren(...rows.map(toRow));
}

function itemRow(fields) {
  const cells = fields.flatMap(([name, text]) => [element('span', 'muted', name), element('span', '', text)]);
  const row = element('li', '', element('p', '', ...cells));
  row.title = fields.map((field) => field.join(': ')).join('\n');
  return row;
}

function errorRow({ time, kind, message, url }) {
  const heading = element('p', '', element('b', '', kind), element('span', '', url));
  const row = element('li', '', heading, element('p', 'muted', `${new Date(time).toLocaleTimeString()} · ${message}`));
  row.title = `${url}\n${message}`;
  return row;
}

function showState(state, label = state) {
  Object.assign(byId('state'), { className: state, textContent: label });
  byId('pause').disabled = state !== 'running';
  byId('unpause').disabled = state !== 'paused';
  byId('stop').disabled = state !== 'running' && state !== 'paused';
}

function showNotice(text) {
  Object.assign(byId('notice'), { textContent: text, hidden: text === '' });
}

function describeOutage({ host, seconds, timed_out }) {
  if (timed_out) return `${host} stopped answering ${duration(seconds)} ago, and the wait for it has timed out.`;
  return `${host} has stopped answering. It has been paused for ${duration(seconds)}.`;
}

function coverageTone(share) {
  if (share === 1) return 'good';
  return share === 0 ? 'bad' : 'warn';
}

function coverageRow([label, share]) {
  // Rounded down, so that only a field that is always there shows 100%.
  return { label, count: share, text: `${Math.floor(share * 1000) / 10}%`, tone: coverageTone(share) };
}

function render(snapshot) {
  const { engine, pages, items, errors, memory, statuses, fields, outages, history, end } = snapshot;
  document.title = `${engine.spider} · Dragline`;
  document.querySelector('main').hidden = false;
  const texts = {
    spider: engine.spider,
    elapsed: duration(engine.elapsed_seconds),
    pages: number(pages),
    items: number(items),
    queued: number(engine.queued),
    active: number(engine.downloading + engine.scraping),
    errors: number(errors),
    memory: `${number(memory / 2 ** 20)} MiB`,
  };
  for (const [id, text] of Object.entries(texts)) byId(id).textContent = text;
  byId('errors').className = errors > 0 ? 'bad' : '';
  if (end) showState(end.failures.length > 0 ? 'failed' : 'closed', `closed: ${end.reason}`);
  else showState(engine.state);
  showNotice((end?.failures ?? outages.map(describeOutage)).join('\n'));

  drawChart('pages', history);
  drawChart('items', history);
  const responses = statuses.reduce((sum, [, count]) => sum + count, 0);
  drawBars(
    'statuses',
    statuses.map(([label, count]) => ({
      label,
      count,
      note: `${number((100 * count) / responses)}%`,
      tone: STATUS_TONES[label[0]],
    })),
  );
  drawBars(
    'hosts',
    engine.hosts.map(({ host, queued, transferring, delay }) => ({
      label: host || 'local',
      count: queued,
      note: `${transferring} active${delay > 0 ? `, ${delay.toFixed(2)} s delay` : ''}`,
    })),
  );
  drawBars('fields', fields.map(coverageRow), 1);
  byId('recent-items').replaceChildren(...snapshot.recent_items.map(itemRow));
  byId('recent-errors').replaceChildren(...snapshot.recent_errors.map(errorRow));
}

function call(path, method = 'GET') {
  return fetch(path, { method, headers: { Authorization: `Bearer ${sessionStorage.getItem('token') ?? ''}` } });
}

/** Shows each snapshot as it comes, and returns whether the crawl's end was among them. */
async function follow(body) {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (rest + chunk.value).split('\n');
    rest = lines.pop();
    if (lines.length === 0) continue;
    const snapshot = JSON.parse(lines.at(-1));
    render(snapshot);
    if (snapshot.end) return true;
  }
  return false;
}

async function connect() {
  const response = await call('activity').catch(() => undefined);
  byId('login').hidden = response?.status !== 401;
  if (response?.status === 401) {
    showState('locked');
    return showNotice(sessionStorage.getItem('token') ? 'That is not the token of this crawl.' : '');
  }
  if (response?.ok && (await follow(response.body).catch(() => false))) return;
  showState('disconnected');
  setTimeout(connect, RETRY_MS);
}

for (const action of ['pause', 'unpause', 'stop']) {
  byId(action).addEventListener('click', async () => {
    if (action === 'stop' && !confirm('Stop the crawl? Requests in flight are finished and the feeds are delivered.'))
      return;
    const response = await call(`engine/${action}`, 'POST').catch(() => undefined);
    if (!response?.ok) showNotice(`The crawl did not take the command to ${action}.`);
  });
}

byId('login').addEventListener('submit', (event) => {
  event.preventDefault();
  sessionStorage.setItem('token', byId('token').value.trim());
  connect();
});

// The next crawl's link differs only in its fragment, which by itself loads nothing.
addEventListener('hashchange', () => location.reload());

const token = new URLSearchParams(location.hash.slice(1)).get('token');
if (token) {
  sessionStorage.setItem('token', token);
  history.replaceState(null, '', location.pathname);
}
connect();
