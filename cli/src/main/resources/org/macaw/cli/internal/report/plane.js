// Lines and points that each have their own places on the horizontal axis.

function plane(chart, width) {
  const {across, up, logarithmic, levels} = chart.plane;
  const names = distinct(chart.series.map(series => series.name));
  const {height, option} = frame(chart.title, names.length > 1 ? names : [], width, 280);
  // ECharts' own logarithmic axis rounds very small values to 0.
  const y = value => (value === null || !logarithmic ? value : value > 0 ? Math.log10(value) : null);
  Object.assign(option.grid, {left: 34, bottom: 34});
  option.xAxis = {...valueAxis(''), name: across, nameLocation: 'middle', nameGap: 26, scale: !logarithmic, axisLine: {onZero: false}};
  option.yAxis = {...valueAxis(''), name: up, nameLocation: 'middle', nameGap: 50, scale: true, axisLine: {onZero: false}};
  if (logarithmic) {
    option.yAxis.minInterval = 1;
    option.yAxis.max = ({max}) => Math.ceil(max - 1e-9);
    option.yAxis.axisLabel.formatter = power => digits(10 ** power, 1);
  }
  const drawn = chart.series.map(series => ({series, color: colour(names.indexOf(series.name))}));
  // Marks with the same words often crowd together, so only the rightmost shows them.
  const rightmost = new Map();
  for (const {labels, places} of chart.series) {
    labels.forEach((label, point) => rightmost.set(label, Math.max(places[point], rightmost.get(label) ?? -Infinity)));
  }
  option.tooltip.trigger = 'item';
  option.tooltip.formatter = ({seriesIndex, dataIndex, color}) => {
    const {name, places, values, errors} = chart.series[seriesIndex];
    return tip(across + ' = ' + digits(places[dataIndex], 6), [[color, name + ': ' + reading(values[dataIndex], errors[dataIndex], '')]]);
  };
  option.series = [
    ...drawn.map(({series: {name, places, values, labels, joined}, color}) => ({
      type: joined ? 'line' : 'scatter',
      name,
      color,
      symbol: 'circle',
      symbolSize: joined ? 2 : 8,
      data: places.map((place, point) => [place, y(values[point])]),
      label: {
        show: labels.length > 0,
        position: 'right',
        color: INK,
        formatter: ({dataIndex}) => (rightmost.get(labels[dataIndex]) === places[dataIndex] ? labels[dataIndex] : ''),
      },
    })),
    ...drawn.filter(() => !logarithmic).map(({series, color}) =>
      curveErrors({...series, points: [...series.places.keys()]}, point => series.places[point], color)),
    ...levels.map(({label, value}) => levelLine(label, y(value), chart.series[0].places[0])),
  ];
  return {height, option};
}

// Its unseen point makes the axis reach the line.
function levelLine(label, value, place) {
  return {
    type: 'scatter',
    silent: true,
    symbolSize: 0,
    data: [[place, value]],
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 12,
      lineStyle: {color: INK},
      label: {position: 'insideEndTop', formatter: () => label},
      data: [{yAxis: value}],
    },
  };
}
