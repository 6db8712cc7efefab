// Bars that lie on their side, so that long names stay readable.

const BAR_SPACING = {barGap: '12%', barCategoryGap: '32%'};

function bars(chart, width) {
  const count = chart.series.length;
  const names = chart.series.map(series => series.name);
  const {height, option} = frame(chart.title, names, width, 36 + chart.categories.length * (18 + 12 * count));
  option.grid.right = count === 1 ? 76 : 30;
  option.xAxis = valueAxis(chart.unit);
  option.yAxis = {
    type: 'category',
    data: chart.categories,
    inverse: true,
    axisTick: {show: false},
    axisLabel: {color: INK, interval: 0, formatter: name => echarts.format.truncateText(name, width / 2.6, '12px sans-serif')},
  };
  option.tooltip.axisPointer = {type: 'shadow'};
  option.tooltip.formatter = items => {
    const row = items[0].dataIndex;
    return tip(chart.categories[row], items.map(({seriesIndex}) => {
      const {name, values, errors} = chart.series[seriesIndex];
      return [colour(seriesIndex), name + ': ' + reading(values[row], errors[row], chart.unit)];
    }));
  };
  option.series = [
    ...chart.series.map((series, index) =>
      ({type: 'bar', name: series.name, data: series.values, color: colour(index), ...BAR_SPACING})),
    ...chart.series.map((series, index) => barErrors(chart, index)),
  ];
  return {height, option};
}

// It has the name of its bars, so the legend hides both. A lone series also shows its values.
function barErrors(chart, index) {
  const {name, values, errors} = chart.series[index];
  const rows = [...values.keys()].filter(row => values[row] !== null);
  return {
    type: 'custom',
    name,
    z: 5,
    silent: true,
    tooltip: {show: false},
    encode: {y: 0, x: [1, 2]},
    data: rows.map(row => [row, values[row] - (errors[row] ?? 0), values[row] + (errors[row] ?? 0)]),
    renderItem({dataIndex}, api) {
      const row = rows[dataIndex];
      const visible = api.currentSeriesIndices().filter(other => other < chart.series.length);
      const {offsetCenter} = api.barLayout({count: visible.length, ...BAR_SPACING})[visible.indexOf(index)];
      const at = value => {
        const [x, y] = api.coord([value, row]);
        return [x, y + offsetCenter];
      };
      const children = errors[row] ? whisker(at(api.value(1)), at(api.value(2)), [0, 3.5], INK) : [];
      if (chart.series.length === 1) {
        const [x, y] = at(Math.max(0, api.value(2)));
        const text = digits(values[row], 4) + chart.unit;
        children.push({type: 'text', style: {text, x: x + 6, y, verticalAlign: 'middle', fill: INK}});
      }
      return {type: 'group', children};
    },
  };
}
