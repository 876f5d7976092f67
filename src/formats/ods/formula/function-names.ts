import { OPEN_FORMULA_PREFIX } from "../../../formula/syntax/tree";

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

/** OpenFormula has these under their own names, while xlsx marks them as newer than its standard. */
const STANDARD_IN_ODF_ONLY = words(`
  ACOT ACOTH ARABIC BASE BINOM.DIST.RANGE BITAND BITLSHIFT BITOR BITRSHIFT BITXOR COMBINA COT COTH CSC CSCH DAYS
  DECIMAL GAMMA GAUSS IFNA IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN ISFORMULA ISOWEEKNUM MUNIT
  NUMBERVALUE PDURATION PERMUTATIONA PHI RRI SEC SECH SHEET SHEETS UNICHAR UNICODE XOR`);

/** OpenFormula marks these as Microsoft's, while xlsx has them unmarked. */
const STANDARD_IN_XLSX_ONLY = words(`
  BAHTTEXT CEILING CUBEKPIMEMBER CUBEMEMBER CUBEMEMBERPROPERTY CUBERANKEDMEMBER CUBESET CUBESETCOUNT CUBEVALUE
  DATESTRING ECMA.CEILING FLOOR ISO.CEILING ISTHAIDIGIT NETWORKDAYS.INTL NUMBERSTRING PHONETIC ROUNDBAHTDOWN
  ROUNDBAHTUP RTD THAIDAYOFWEEK THAIDIGIT THAIMONTHOFYEAR THAINUMSOUND THAINUMSTRING THAISTRINGLENGTH THAIYEAR
  USDOLLAR WORKDAY.INTL`);

/** Excel 2007 functions that some producers mark as Microsoft's although OpenFormula has them too. */
const STANDARD_IN_BOTH = words("BETADIST HYPGEOMDIST LOGNORMDIST");

const LEGACY = words("CHIDIST CHIINV CHITEST FDIST FINV NORMSDIST NORMSINV TDIST");

/** LibreOffice's own add-in functions, which it reads from xlsx only without the mark of a newer function. */
const ADD_IN = /^ORG\.OPENOFFICE\.(?:DAYSINMONTH|DAYSINYEAR|ISLEAPYEAR|MONTHS|ROT13|WEEKS|WEEKSINYEAR|YEARS)$/;

/** The same function under two names: xlsx's, then OpenFormula's. */
const RENAMED = [
  ["_xlfn.FORMULATEXT", "FORMULA"],
  ["_xlfn.F.DIST", "FDIST"],
  ["_xlfn.F.INV", "FINV"],
  ["_xlfn.SKEW.P", "SKEWP"],
] as const;

/** OpenFormula's CEILING and FLOOR take a mode, and round as Excel's .MATH functions do. */
const TO_XLSX = new Map<string, string>([
  ...RENAMED.map(([xlsx, odf]): [string, string] => [odf, xlsx]),
  ["CEILING", `${OPEN_FORMULA_PREFIX}CEILING.MATH`],
  ["FLOOR", `${OPEN_FORMULA_PREFIX}FLOOR.MATH`],
  ["CHISQDIST", "_xlfn.CHISQ.DIST"],
  ["CHISQINV", "_xlfn.CHISQ.INV"],
  ["COM.MICROSOFT.FILTER", "_xlfn._xlws.FILTER"],
  ["COM.MICROSOFT.SORT", "_xlfn._xlws.SORT"],
]);

const TO_ODF = new Map<string, string>([
  ...RENAMED.map(([xlsx, odf]): [string, string] => [xlsx.slice("_xlfn.".length), odf]),
  ["DBCS", "JIS"],
]);

/** Names that OpenOffice.org used before OpenFormula. */
const OLD_NAMES = new Map([
  ["EFFECTIVE", "EFFECT"],
  ["ERRORTYPE", "ORG.OPENOFFICE.ERRORTYPE"],
  ["EASTERSUNDAY", "ORG.OPENOFFICE.EASTERSUNDAY"],
  ["FDIST", "LEGACY.FDIST"],
  ["FINV", "LEGACY.FINV"],
  ["DURATION", "PDURATION"],
  ["ZGZ", "RRI"],
  ["B", "BINOM.DIST.RANGE"],
]);

/** Defaults for arguments that are optional in OpenFormula and required by Excel; "" stands for a required one. */
const ODF_DEFAULTS = new Map<string, readonly string[]>([
  ["CHISQDIST", ["", "", "TRUE"]],
  ["FDIST", ["", "", "", "TRUE"]],
  ["GAMMADIST", ["", "", "", "TRUE"]],
  ["IF", ["", "TRUE"]],
  ["LOGINV", ["", "0", "1"]],
  ["LOGNORMDIST", ["", "0", "1"]],
  ["NORMDIST", ["", "", "", "TRUE"]],
  ["POISSON", ["", "", "TRUE"]],
  ["ROUND", ["", "0"]],
  ["ROUNDDOWN", ["", "0"]],
  ["ROUNDUP", ["", "0"]],
]);

/** Functions whose last OpenFormula argument exists only in Excel's newer form. */
const WITH_CUMULATIVE = new Map([
  ["HYPGEOMDIST/5", "_xlfn.HYPGEOM.DIST"],
  ["LOGNORMDIST/4", "_xlfn.LOGNORM.DIST"],
]);

function xlsxName(name: string): string | undefined {
  const [, prefix, bare] = /^(COM\.MICROSOFT\.|LEGACY\.|COM\.SUN\.STAR\.SHEET\.ADDIN\.ANALYSIS\.GET|)(.*)$/s.exec(
    name,
  ) as string[];
  if (TO_XLSX.has(name)) return TO_XLSX.get(name);
  if (prefix === "COM.MICROSOFT.")
    return STANDARD_IN_XLSX_ONLY.has(bare) || STANDARD_IN_BOTH.has(bare) ? bare : `_xlfn.${bare}`;
  if (ADD_IN.test(bare)) return bare;
  if (STANDARD_IN_ODF_ONLY.has(bare) || /^ORG\.(?:OPEN|LIBRE)OFFICE\.(?!SHEET\.)/.test(bare)) return `_xlfn.${bare}`;
  return prefix || !bare.includes(".") || bare === "ERROR.TYPE" ? bare : undefined;
}

/** OpenFormula flags the free days in a list that starts on Sunday; Excel, in a text that starts on Monday. */
function weekendText(list: string): string {
  const days = [2, 3, 4, 5, 6, 7, 1];
  const flags = /^\{[01](?:[,;][01]){6}\}$/.test(list) && list.match(/[01]/g);
  if (flags) return `"${days.map((day) => flags[day - 1]).join("")}"`;
  return days.map((day) => `N(INDEX(${list},${day})<>0)`).join("&");
}

/** An OpenFormula call in xlsx syntax, given its translated arguments. `old` is for OpenOffice.org 2 formulas. */
export function callToXlsx(spelling: string, given: readonly string[], old: boolean): string {
  const upper = spelling.toUpperCase();
  const name = old ? (OLD_NAMES.get(upper) ?? upper.replace(/_ADD$/, "")) : upper;
  if ((name === "TRUE" || name === "FALSE") && given.length === 0) return name;
  const values = [...given, ...(given.length > 0 ? (ODF_DEFAULTS.get(name)?.slice(given.length) ?? []) : [])];
  if ((name === "NETWORKDAYS" || name === "WORKDAY") && values[3]?.trim()) {
    const [start, end, holidays, week] = values;
    return `${name}.INTL(${[start, end, weekendText(week.trim()), ...(holidays.trim() ? [holidays] : [])]})`;
  }
  if (old && name === "ADDRESS" && values.length === 4) values.splice(3, 0, "TRUE");
  return `${WITH_CUMULATIVE.get(`${name}/${values.length}`) ?? xlsxName(name) ?? spelling}(${values.join(",")})`;
}

/** The OpenFormula name of a function as xlsx spells it. */
export function functionNameToOdf(spelling: string): string {
  const bare = spelling.replace(/^(?:_xl(?:fn|ws|udf|l)\.)+/i, "");
  const name = bare.toUpperCase();
  if (spelling.startsWith(OPEN_FORMULA_PREFIX) && name.endsWith(".MATH")) return name.replace(".MATH", "");
  const renamed = TO_ODF.get(name);
  if (renamed) return renamed;
  if (LEGACY.has(name)) return `LEGACY.${name}`;
  if (STANDARD_IN_ODF_ONLY.has(name) || name.startsWith("ORG.")) return bare;
  return STANDARD_IN_XLSX_ONLY.has(name) || /^_xlfn\./i.test(spelling) ? `COM.MICROSOFT.${name}` : bare;
}
