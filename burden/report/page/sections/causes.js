// Leading causes, as registered and after redistribution.

const LEADING = 15;

/** The largest of the exclusive list of causes, in the chosen year. */
function leadingCauses(view, measure) {
  const rows = view.rows("amounts", { measure, sex: view.sex, year: view.year });
  return descending(rows.filter((row) => row.value > 0 && view.study.isRanked(row.cause)))
    .slice(0, LEADING)
    .map((row) => ({ ...row, label: view.study.causeName(row.cause) }));
}

function causesBeforeAndAfter(view, measure, leading) {
  const amounts = indexBy(view.rows("amounts", { measure, sex: view.sex, year: view.year }), "cause");
  const illDefined = amounts.get("ill_defined");
  const listed = illDefined?.value || illDefined?.reported
    ? [...leading, { ...illDefined, label: "Ill-defined causes" }]
    : leading;
  const wereMoved = listed.some((row) => isKnown(row.reported) && row.reported !== row.value);
  // A person can have several diseases at once, so cases are not shares of a whole.
  const whole = /^(prevalence|incidence)$/.test(measure) ? null : amounts.get("all_causes")?.value;
  const rows = listed.map((row) => ({
    ...row,
    reported: wereMoved ? row.reported : null,
    share: percentOf(row.value, whole),
  }));
  const name = measureName(measure);
  const line = (row) => {
    const change = (isKnown(row.reported) ? `${asCount(row.reported)} → ` : "") + asCount(row.value);
    const text = change + (row.share ? ` (${asPercent(row.share)})` : "");
    return { label: row.label, text, briefText: row.value ? asCount(row.value) : change };
  };

  return figure(view, {
    id: "leading-causes",
    isRanking: true,
    title: wereMoved ? `${name} before and after redistribution` : `${name} by cause`,
    scope: { years: view.year, unit: whole ? "number and share of the total" : "number" },
    rows,
    columns: [
      ["label", "Cause"],
      ["reported", "As registered", asCount],
      ["value", name, asCount],
      ["share", "Share (%)", decimals(1)],
      ["rate", "Crude rate per 100,000", asRate],
    ],
    key: wereMoved && [["As registered", ACCENT], ["After redistribution", MAIN]],
    chart: (rows, width) =>
      rankedChart(width, rows.map(line), {
        bars: rows,
        thinBars: wereMoved ? known(rows, "reported").map((row) => ({ ...row, value: row.reported, colour: ACCENT })) : [],
      }),
  });
}

function causeRates(view, measure, leading) {
  const rows = descending(known(leading.map(rateOf)));
  return rows.length && figure(view, {
    id: "cause-rates",
    title: "Rates of the same causes",
    scope: { years: view.year, unit: `${midSentence(measureName(measure))}, ${STANDARDISED}` },
    rows,
    columns: [["label", "Cause"], ...limitColumns("value", "Standardised rate per 100,000", asRate)],
    chart: (rows, width) =>
      rankedChart(width, linesOf(rows, asRate), { bars: coloured(rows, PALE), limits: rows }),
    notes: [
      known(rows, "lower").length &&
        "The 95% limits cover chance in the counts. They leave out error in redistribution, which can be larger.",
    ],
  });
}

SECTIONS.causes = (view) => {
  const measure = chooseMeasure(view, view.rows("amounts", { sex: view.sex, year: view.year }));
  const leading = leadingCauses(view, measure);
  if (!leading.some((row) => row.cause !== "all_causes")) return [];
  return [causesBeforeAndAfter(view, measure, leading), causeRates(view, measure, leading)];
};
