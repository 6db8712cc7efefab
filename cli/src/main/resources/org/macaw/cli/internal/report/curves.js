// Curves over one dimension. Each other dimension is held at a value, or gives a curve for each.

const FAILED = '#c62828';
const FAILURES = 'failed point';
const MOST_SYMBOLS = 60;

function distinct(values) {
  return [...new Set(values)];
}

// Numbers that bunch at the low end of a wide range get a logarithmic axis.
function scaleOf(labels) {
  const numbers = labels.map(label => label.trim() === '' ? NaN : Number(label)).sort((a, b) => a - b);
  if (!numbers.every(Number.isFinite)) {
    return 'category';
  }
  const [least, median, most] = [0, 0.5, 1].map(share => numbers[Math.floor(share * (numbers.length - 1))]);
  return numbers.length > 3 && least > 0 && most >= 100 * least && most >= 10 * median ? 'log' : 'value';
}

// Sorts the points in view into one track for each combination of the dimensions that are not held.
function layOutTracks(dimensions, {across, held}) {
  const axis = dimensions[across];
  const labels = distinct(axis.values);
  const scale = scaleOf(labels);
  const places = new Map(labels.map((label, place) => [label, scale === 'category' ? place : Number(label)]));
  const x = point => places.get(axis.values[point]);
  const others = [...dimensions.keys()].filter(d => d !== across);
  const setting = (d, point) => dimensions[d].name + ' = ' + dimensions[d].values[point];
  const tracks = new Map();
  let fixed = [];
  for (const point of axis.values.keys()) {
    if (others.every(d => held[d] === null || held[d] === dimensions[d].values[point])) {
      const name = others.filter(d => held[d] === null).map(d => setting(d, point)).join(', ');
      tracks.set(name, tracks.get(name) ?? []).get(name).push(point);
      fixed = others.filter(d => held[d] !== null).map(d => setting(d, point));
    }
  }
  tracks.forEach(points => points.sort((a, b) => x(a) - x(b)));
  return {axis, labels, scale, x, tracks, fixed};
}

function curves(chart, width, {dimensions, failures}, view) {
  const {axis, labels, scale, x, tracks, fixed} = layOutTracks(dimensions, view);
  const lines = chart.series.flatMap(series => [...tracks].map(([track, points]) => ({
    ...series,
    points,
    name: [chart.series.length > 1 || !track ? series.name : '', track].filter(Boolean).join('; '),
  })));
  const failed = [...tracks].flatMap(([track, points]) =>
    points.filter(point => point in failures).map(point => ({track, point})));
  const names = [...(lines.length > 1 ? lines.map(line => line.name) : []), ...(failed.length ? [FAILURES] : [])];
  const {height, option} = frame([chart.title, ...fixed].join(', '), names, width, 270);
  option.grid.bottom = 32;
  option.xAxis = {
    ...(scale === 'category' ? {data: labels} : valueAxis('')),
    ...(scale === 'value' ? {min: 'dataMin', max: 'dataMax'} : {}),
    type: scale,
    name: axis.name,
    nameLocation: 'middle',
    nameGap: 26,
    axisLine: {onZero: false},
  };
  // The second axis keeps the failed points on the floor, whatever the values.
  option.yAxis = [{...valueAxis(''), scale: varies(chart)}, {show: false, axisLabel: {show: false}, min: 0, max: 1}];
  option.tooltip.formatter = items => {
    const marks = items.map(({seriesIndex, dataIndex, color}) => {
      if (seriesIndex === lines.length) {
        const {track, point} = failed[dataIndex];
        return {point, line: [FAILED, (track && track + ': ') + failures[point]]};
      }
      const {name, points, values, errors} = lines[seriesIndex];
      const point = points[dataIndex];
      return {point, line: [color, name + ': ' + reading(values[point], errors[point], '')]};
    });
    return tip(axis.name + ' = ' + axis.values[marks[0].point], marks.map(mark => mark.line));
  };
  option.series = [
    ...lines.map((line, index) => curve(line, x, colour(index))),
    failureMarks(failed.map(({point}) => x(point))),
    ...lines.map((line, index) => curveErrors(line, x, colour(index))),
  ];
  return {height, option};
}

// An axis that fits a flat curve would blow its rounding noise up.
function varies(chart) {
  const values = chart.series.flatMap(series => series.values).filter(value => value !== null);
  return values.some(value => Math.abs(value - values[0]) > 1e-4 * Math.abs(values[0]));
}

function curve({name, points, values}, x, color) {
  const gaps = points.some(point => values[point] === null);
  return {
    type: 'line',
    name,
    color,
    symbol: 'circle',
    symbolSize: 5,
    showAllSymbol: true,
    showSymbol: gaps || points.length <= MOST_SYMBOLS,
    data: points.map(point => [x(point), values[point]]),
  };
}

// It has the name of its curve, so the legend hides both.
function curveErrors({name, points, values, errors}, x, color) {
  const cap = [points.length <= MOST_SYMBOLS ? 3.5 : 0, 0];
  return {
    type: 'custom',
    name,
    silent: true,
    tooltip: {show: false},
    encode: {x: 0, y: [1, 2]},
    data: points.filter(point => values[point] !== null && errors[point])
      .map(point => [x(point), values[point] - errors[point], values[point] + errors[point]]),
    renderItem(item, api) {
      const at = end => api.coord([api.value(0), api.value(end)]);
      return {type: 'group', children: whisker(at(1), at(2), cap, color)};
    },
  };
}

function failureMarks(places) {
  return {
    type: 'scatter',
    name: FAILURES,
    color: FAILED,
    yAxisIndex: 1,
    symbol: 'path://M2 0L5 3L8 0L10 2L7 5L10 8L8 10L5 7L2 10L0 8L3 5L0 2Z',
    symbolKeepAspect: true,
    data: places.map(place => [place, 0]),
  };
}
