// What bars and curves share. Text from a model enters the page only as text nodes.

const COLOURS = ['#2463a8', '#e08214', '#1b9e77', '#9b59b6', '#8c6239', '#3aa9d9', '#d65a9c', '#5f6b7a',
  '#8a9a1b', '#16335c', '#c9a400', '#00666b'];
const INK = '#1c2733';
const LEGEND_ROW = 22;

function element(name, properties, ...children) {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

function colour(index) {
  return COLOURS[index % COLOURS.length];
}

function digits(number, count) {
  const rounded = Number(number.toPrecision(count));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

function reading(value, error, unit) {
  if (value === null) {
    return 'no value';
  }
  return digits(value, unit ? 3 : 6) + unit + (error ? ' ± ' + digits(error, 2) + unit : '');
}

// Each line is a colour and a text.
function tip(title, lines) {
  const rows = lines.map(([background, text]) => {
    const dot = element('i');
    dot.style.background = background;
    return element('div', {}, dot, text);
  });
  return element('div', {className: 'tip'}, element('b', {}, title), ...rows);
}

// An error bar between two points in pixels, with a cap of half-size [dx, dy] at each end.
function whisker(from, to, [dx, dy], stroke) {
  const line = ([x1, y1], [x2, y2]) => ({type: 'line', shape: {x1, y1, x2, y2}, style: {stroke, lineWidth: 1.2}});
  const cap = ([x, y]) => line([x - dx, y - dy], [x + dx, y + dy]);
  return [line(from, to), cap(from), cap(to)];
}

function valueAxis(unit) {
  return {
    type: 'value',
    axisLabel: {formatter: value => digits(value, 10) + unit, hideOverlap: true},
    splitLine: {lineStyle: {color: '#e8ecf1'}},
  };
}

// The title and the legend belong to the chart, so that a saved one has them.
function frame(title, names, width, plotHeight) {
  const widths = names.map(name => 40 + echarts.format.getTextRect(name, '12px sans-serif').width);
  let rows = 0;
  let free = 0;
  for (const needed of widths) {
    if (needed > free) {
      rows++;
      free = width - 30;
    }
    free -= needed;
  }
  const top = 46 + rows * LEGEND_ROW;
  return {
    height: top + plotHeight,
    option: {
      animation: false,
      backgroundColor: '#fff',
      textStyle: {fontFamily: 'sans-serif'},
      title: {text: title, left: 6, top: 6, textStyle: {fontSize: 15, color: INK, width: width - 110, overflow: 'truncate'}},
      legend: {show: rows > 0, data: names, left: 6, top: 34, itemWidth: 20, itemHeight: 10},
      grid: {left: 14, right: 24, top, bottom: 12, containLabel: true},
      tooltip: {trigger: 'axis', confine: true},
    },
  };
}
