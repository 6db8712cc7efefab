// Draws the charts, and wires the controls and the buttons that save a figure.

const data = JSON.parse(document.getElementById('data').textContent);
const view = {across: 0, held: []};

function saveButton(figure, title) {
  const save = () => {
    const svg = new XMLSerializer().serializeToString(figure.querySelector('svg'));
    const href = URL.createObjectURL(new Blob([svg], {type: 'image/svg+xml'}));
    const name = title.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '').slice(0, 80) || 'figure';
    element('a', {href, download: name + '.svg'}).click();
  };
  return element('button', {className: 'save', type: 'button', onclick: save}, 'Save SVG');
}

// Shows a curve for every value of the other dimensions, as far as the colours go.
function lookAlong(across) {
  let count = Math.max(...data.charts.map(chart => chart.series.length));
  view.across = across;
  view.held = data.dimensions.map(({values}, d) => {
    const more = count * distinct(values).length;
    if (d === across) {
      return null;
    } else if (more > COLOURS.length) {
      return values[0];
    }
    count = more;
    return null;
  });
}

function choice(label, options, chosen, choose) {
  const select = element('select', {}, ...options.map(option => element('option', {}, option)));
  select.selectedIndex = chosen;
  select.onchange = () => {
    choose(select.selectedIndex);
    plots.forEach(draw);
  };
  return element('label', {}, label, select);
}

function showControls() {
  const across = choice('Horizontal axis', data.dimensions.map(({name}) => name), view.across, chosen => {
    lookAlong(chosen);
    showControls();
  });
  const others = data.dimensions.map(({name, values}, d) => {
    const options = [null, ...distinct(values)];
    return choice(name, options.map(value => value ?? 'all'), options.indexOf(view.held[d]), chosen => {
      view.held[d] = options[chosen];
    });
  });
  document.getElementById('controls').replaceChildren(across, ...others.filter((_, d) => d !== view.across));
}

function draw({chart, canvas}) {
  const width = canvas.clientWidth;
  const kind = chart.plane ? plane : chart.categories.length ? bars : curves;
  const {height, option} = kind(chart, width, data, view);
  canvas.style.height = height + 'px';
  const drawn = echarts.getInstanceByDom(canvas) ?? echarts.init(canvas, null, {renderer: 'svg'});
  drawn.resize();
  drawn.setOption(option, {notMerge: true});
}

const plots = data.charts.map(chart => {
  const canvas = element('div', {className: 'canvas'});
  const figure = element('figure', {className: 'card chart'}, canvas);
  figure.append(saveButton(figure, chart.title));
  document.getElementById('plots').append(figure);
  return {chart, canvas};
});

if (plots.length > 0 && data.dimensions.length > 0) {
  const sizes = data.dimensions.map(({values}) => distinct(values).length);
  lookAlong(sizes.lastIndexOf(Math.max(...sizes)));
  if (sizes.length > 1) {
    showControls();
  }
}
plots.forEach(draw);

// A chart's height follows from its width, so only a new width calls for drawing it again.
new ResizeObserver(() => requestAnimationFrame(() => plots
  .filter(({canvas}) => echarts.getInstanceByDom(canvas).getWidth() !== canvas.clientWidth)
  .forEach(draw))).observe(document.getElementById('plots'));

for (const drawing of document.querySelectorAll('.drawing')) {
  const figure = drawing.parentElement;
  figure.append(saveButton(figure, figure.querySelector('h3').textContent));
}

// Not every browser opens a closed section to follow a link into it.
for (const link of document.querySelectorAll('.drawing a')) {
  link.addEventListener('click', event => {
    event.preventDefault();
    const figure = document.querySelector(link.getAttribute('href'));
    figure.closest('details')?.setAttribute('open', '');
    figure.focus({preventScroll: true});
    figure.scrollIntoView({block: 'nearest'});
  });
}
