import { describe, expect, test } from "vitest";
import { Book, calc } from "./support";

const CELLS = {
  A1: [
    [1, 10],
    [2, 20],
    [3, 30],
  ],
  D1: "'5",
  D2: "abc",
  D3: true,
  D4: "#N/A",
};

describe.each([
  [
    "operators",
    [
      ["=1+2*3^2", 19],
      ["=-2^2", 4],
      ["=2^3^2", 64],
      ["=2^-1", 0.5],
      ["=50%*-A2", -1],
      ['=1+2&3="33"', true],
      ["=1/0", "#DIV/0!"],
      ["=0^0", "#NUM!"],
      ["=1E308*10", "#NUM!"],
      ["=D4+1/0", "#N/A"],
    ],
  ],
  [
    "coercion",
    [
      ["=D1+1", 6],
      ["=D2+1", "#VALUE!"],
      ["=D3+Z9", 1],
      ['="50%"*2', 1],
      ['="2024-03-01"+0', 45352],
      ["=Z9&D3&1/3", "TRUE0.333333333333333"],
      ['=1E21&""', "1E+21"],
      ["=Z9", 0],
      ['=SUM(D1:D3,"2",TRUE)', 3],
      ['=COUNT(D1:D4,"2","x")', 1],
      ["=COUNTA(D:D)", 4],
    ],
  ],
  [
    "comparison",
    [
      ['="a"="A"', true],
      ["=D1=5", false],
      ['=9<"1"', true],
      ['="z"<FALSE', true],
      ['=Z9=""', true],
      ["=Z9=0", true],
      ["=0.1+0.2=0.3", true],
      ["=0.1+0.2-0.3", 0],
      ["=(0.1+0.2-0.3)", 0.1 + 0.2 - 0.3],
    ],
  ],
  [
    "references",
    [
      ["=SUM(A:A,2:2)", 28],
      ["=SUM((A1,B2:B3))", 51],
      ["=A1:B2 B2:B3", 20],
      ["=A1 B2", "#NULL!"],
      ["=SUM(A1:INDEX(B1:B3,2))", 33],
      ["=ROWS(A:.A)", 3],
      ["=AREAS((A1,B1,A2))", 3],
    ],
  ],
  [
    "arrays",
    [
      [
        "={1,-2;3,4}*2",
        [
          [2, -4],
          [6, 8],
        ],
      ],
      [
        "=A1:A2*{1,10}",
        [
          [1, 10],
          [2, 20],
        ],
      ],
      ["={1;2;3}+{1;2}", [[2], [4], ["#N/A"]]],
      ['=SUM(LEN({"a","bb"}))', 3],
      ["=SUM(A1:A3*B1:B3)", 140],
      ["=@B1:B3", 10],
      ['=IF(A1:A2>1,"y","n")', [["n"], ["y"]]],
      ["=SUM(SUBTOTAL(9,OFFSET(A1,{0;2},0,1,2)))", 44],
      ["=SEQUENCE(1E6,100)", "#NUM!"],
    ],
  ],
  [
    "LET and LAMBDA",
    [
      ["=LET(x,2,y,x*3,x+y)", 8],
      ["=LET(x,1,LET(x,x+1,x)*10+x)", 21],
      ["=LAMBDA(a,b,a-b)(5,3)", 2],
      ["=LAMBDA(x,x)", "#CALC!"],
      ["=LAMBDA(x,[y],IF(ISOMITTED(y),x,x+y))(4)", 4],
      ["=LAMBDA(x,LAMBDA(y,x*y))(3)(4)", 12],
      ["=LAMBDA(x,x)(1,2)", "#VALUE!"],
      ["=LET(f,LAMBDA(f,n,IF(n=0,1,n*f(f,n-1))),f(f,5))", 120],
      ["=LET(f,LAMBDA(f,IFERROR(f(f),f(f))),f(f))", "#NUM!"],
      ["=LET(sum,2,SUM(sum,1))", 3],
      ["=BYROW(A1:B2,SUM)", [[11], [22]]],
      ["=BYCOL(A1:B3,LAMBDA(c,MAX(c)))", [[3, 30]]],
      ["=MAP(A1:A2,B1:B2,LAMBDA(a,b,a+b))", [[11], [22]]],
      ["=REDUCE(1,A1:A3,LAMBDA(p,x,p*x))", 6],
      ["=SCAN(0,A1:A3,LAMBDA(s,x,s+x))", [[1], [3], [6]]],
      [
        "=MAKEARRAY(2,2,LAMBDA(r,c,r*10+c))",
        [
          [11, 12],
          [21, 22],
        ],
      ],
    ],
  ],
])("%s", (_, cases) => {
  test.each(cases)("%s", (formula, expected) => expect(calc(formula, CELLS)).toEqual(expected));
});

test("a formula from before dynamic arrays takes the cell in line with it, except inside SUMPRODUCT", () => {
  const book = new Book(CELLS);
  const texts = ["A1:A3*2", "SUM(A1:A3*B1:B3)", "SUMPRODUCT(A1:A3*B1:B3)", "SUM(ROW(A1:A3))", "A5:A6"];
  book.change((workbook, sheet) => {
    for (const [index, text] of texts.entries())
      sheet.setFormula(1, 5 + index, workbook.pools.formulas.parse(text, 1, 5 + index));
  });
  expect(book.get("F2:J2")).toEqual([[4, 40, 140, 1, "#VALUE!"]]);
});

test("references across sheets follow the order of the tabs", () => {
  const book = new Book();
  book.change((workbook) => ["Jan", "Feb", "Mar"].map((name) => workbook.addSheet(name)));
  book.set({ "Jan!A1": 1, "Feb!A1": 20, "Mar!A1": 300, A1: "=SUM(Jan:Mar!A1)" });
  expect(book.get("A1")).toBe(321);
  book.change((workbook) => {
    workbook.sheets = ["Sheet1", "Jan", "Mar", "Feb"].map((name) => workbook.sheet(name));
  });
  expect(book.get("A1")).toBe(301);
});

test("table references", () => {
  const book = new Book({
    A1: [
      ["Item", "Unit Price", "Double"],
      ["a", 2, null],
      ["b", 5, null],
      ["Total", 7, null],
    ],
  });
  const columns = ["Item @ Shop", "Unit Price", "Double"].map((name) => ({ name }));
  const table = { name: "Sales", area: book.range("A1:C4").area, hasHeader: true, hasTotals: true, columns };
  book.change((_, sheet) => Object.assign(sheet, { tables: [table] }));
  book.set({
    "C2:C3": "=[@[unit price]]*2",
    E1: [
      [
        "=SUM(Sales[Double])",
        "=ROWS(Sales)*COUNTA(Sales[Item @ Shop])/2",
        "=ROWS(Sales[#All])",
        "=Sales[[#Totals],[Unit Price]]",
      ],
    ],
  });
  expect(book.sheet.formulaText(1, 2)).toBe("Sales[[#This Row],[Unit Price]]*2");
  expect(book.get("E1:H1")).toEqual([[14, 2, 4, 7]]);
  book.set({ B3: 6 });
  expect(book.get("E1")).toBe(16);
});

test("an ODS file's settings and LibreOffice's ways apply", () => {
  expect(calc('="a"="A"', {}, { caseSensitive: true })).toBe(false);
  expect(calc('=COUNTIF(A1:A2,"a.c")', { A1: "abc", A2: "a-c" }, { patterns: "regex" })).toBe(2);
  expect(calc('=COUNTIF(A1,"b")', { A1: "abc" }, { matchWholeCell: false })).toBe(1);
  const book = new Book();
  book.workbook.family = "ods";
  book.set({ A1: true, A2: 2, B1: [["=SUM(A1:A2)", '=SUM(INDIRECT("$Sheet1.A1:Sheet1.A2"))', '=ADDRESS(1,1,,,"S")']] });
  expect(book.get("B1:D1")).toEqual([[3, 3, "S.$A$1"]]);
});

test("a workbook with precision as displayed keeps the digits that it shows", () => {
  const book = new Book({}, { precisionAsShown: true });
  book.sheet.setFormatId(0, 0, book.workbook.pools.formats.withDirect(0, { numberFormat: "0.0%" }));
  book.set({ A1: "=1/3", B1: "=A1*1000" });
  expect(book.get("A1:B1")).toEqual([[0.333, 333]]);
});

test.each([
  ["0;-0.00", -1 / 3, -0.33],
  ["[>100]0;0.00", 1 / 3, 0.33],
  ["[>100]0;0.00", 1000 / 3, 333],
  ['General" kg"', 1e-12, 1e-12],
])("precision as displayed follows the section of %s that shows %d", (numberFormat, number, kept) => {
  const book = new Book({}, { precisionAsShown: true });
  book.sheet.setFormatId(0, 0, book.workbook.pools.formats.withDirect(0, { numberFormat }));
  book.set({ A1: `=${number}` });
  expect(book.get("A1")).toBe(kept);
});
