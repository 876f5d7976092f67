import { describe, expect, test } from "vitest";
import { formatRangeAddress, parseRangeList } from "../../../src/formats/ods/formula/addresses";
import { fromOpenFormula } from "../../../src/formats/ods/formula/from-open-formula";
import { toOpenFormula } from "../../../src/formats/ods/formula/to-open-formula";

describe("both ways", () => {
  test.each([
    ["SUM(A1:$B$2,1.5E+3)", "SUM([.A1:.$B$2];1.5E+3)"],
    ["'Q1 ''24'!B2&\"a,b;[.A1]\"", "[$'Q1 ''24'.B2]&\"a,b;[.A1]\""],
    ["SUM(Jan:Mar!A1:B2)", "SUM([$Jan.A1:$Mar.B2])"],
    ["SUM(A:A,$2:$3)", "SUM([.A:.A];[.$2:.$3])"],
    ["SUM((A1:A3,C1:C3))", "SUM(([.A1:.A3]~[.C1:.C3]))"],
    ["SUM(A1:C3 B2:D4)", "SUM([.A1:.C3]![.B2:.D4])"],
    ['{1,-2;"a",TRUE}', '{1;-2|"a";TRUE}'],
    ["IF(A1, TRUE, #N/A)", "IF([.A1]; TRUE(); #N/A)"],
    ["LOG10(A1)+Rate_1", "LOG10([.A1])+Rate_1"],
    ["_xlfn.STDEV.S(A1)", "COM.MICROSOFT.STDEV.S([.A1])"],
    ["_xlfn._xlws.SORT(A1:A2)", "COM.MICROSOFT.SORT([.A1:.A2])"],
    ["_xlfn.IFNA(1,2)", "IFNA(1;2)"],
    ["FDIST(1,2,3)+_xlfn.F.DIST(1,2,3,TRUE)", "LEGACY.FDIST(1;2;3)+FDIST(1;2;3;TRUE())"],
    ["CEILING(-2.5,2)", "COM.MICROSOFT.CEILING(-2.5;2)"],
    ["_xlfn.FORMULATEXT(A1)", "FORMULA([.A1])"],
    ["A1:INDEX(B:B,2)", "[.A1]:INDEX([.B:.B];2)"],
    ["'[file:///data/a.ods]Sheet 1'!$A$1", "['file:///data/a.ods'#$'Sheet 1'.$A$1]"],
    ["Data!rate", "$'Data'.rate"],
  ])("%s", (xlsx, odf) => {
    expect(toOpenFormula(xlsx)).toBe(odf);
    expect(fromOpenFormula(`of:=${odf}`)).toBe(xlsx);
  });
});

test.each([
  ["of:=SUM([.A1]~[.B1];2)", "SUM((A1,B1),2)"],
  ["of:=SUM([.A1:.B2] ! [.B2])", "SUM(A1:B2 B2)"],
  ["of:=[$Data.A1:$Data.B2]", "Data!A1:B2"],
  ["of:=[.A1:$Last.B2]", "Own:Last!A1:B2"],
  ["of:=[.#REF!]+[$#REF!.A1]", "#REF!+#REF!"],
  ["of:=CEILING(-2.5;-2;1)", "_xlFn.CEILING.MATH(-2.5,-2,1)"],
  ["of:=ROUND([.A1])", "ROUND(A1,0)"],
  ["of:=$$total*2", "total*2"],
  ['oooc:=ADDRESS(1;2;1;"S")', 'ADDRESS(1,2,1,TRUE,"S")'],
  ["oooc:=com.sun.star.sheet.addin.Analysis.getLcm(2;3)", "LCM(2,3)"],
  ["msoxl:=SUM(A1,B1)", "SUM(A1,B1)"],
  ["=SUM([.A1]:[.A2])", "SUM(A1:A2)"],
])("reads %s", (odf, xlsx) => {
  expect(fromOpenFormula(odf, { sheet: "Own" })).toBe(xlsx);
});

test("replaces what OpenFormula has no syntax for", () => {
  const resolver = {
    tableReference: (text) => (text === "Sales[[#This Row],[Price]]" ? "Data!$B5" : undefined),
    spillRange: (anchor) => `${anchor}:C9`,
    externalFile: (index) => `book${index}.xlsx`,
  };
  expect(
    toOpenFormula("Sales[[#This Row],[Price]]+SUM(_xlfn.ANCHORARRAY(C1))+_xlfn.SINGLE(A:A)+[2]S!A1", resolver),
  ).toBe("[$Data.$B5]+SUM([.C1:.C9])+[.A:.A]+['book2.xlsx'#$S.A1]");
});

test("reads and writes range addresses", () => {
  const area = { top: 0, left: 0, bottom: 8, right: 1 };
  expect(formatRangeAddress("a b", area, true)).toBe("$'a b'.$A$1:$'a b'.$B$9");
  expect(parseRangeList("'a b'.A1:'a b'.B9 #REF!.A1 $c.$A$1:.$B$9")).toEqual([
    { sheet: "a b", area },
    { sheet: "c", area },
  ]);
});
