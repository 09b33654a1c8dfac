import { readS2k } from "../../parsers/sap2000/s2k.ts";
import { Source } from "../../parsers/text/diagnostics.ts";
import { FIXED, PINNED, sapModel } from "../support/sap-models.ts";
import { partsOf, STYLES, sheetOf } from "../support/workbook.ts";

const STEEL = { "MATERIAL PROPERTIES 03A - STEEL DATA": "Material=M Fy=355000" };
const TIP = [
  [0, 0, 0],
  [3, 0, 0],
];

/** A plane cantilever with one case. */
export const BEAM = sapModel(TIP, [[1, 2]], {
  ...STEEL,
  "FRAME SECTION PROPERTIES 01 - GENERAL":
    "SectionName=S Material=M Shape=Rectangular t3=0.04 t2=0.04 Area=0.0016 TorsConst=3.6e-7 I33=2.13e-7 I22=2.13e-7",
  "JOINT RESTRAINT ASSIGNMENTS": `Joint=1 ${FIXED}`,
  "JOINT LOADS - FORCE": "Joint=2 LoadPat=P F3=-1.5",
});

/** A space frame with something of every table that is read. */
export const FRAME = sapModel(
  [
    [0, 0, 0],
    [0, 0, 3],
    [4, 1, 3],
    [0, 0, 1.5],
  ],
  [
    [1, 2],
    [2, 3],
  ],
  {
    ...STEEL,
    "ACTIVE DEGREES OF FREEDOM": "UX=Yes UY=Yes UZ=Yes RX=Yes RY=Yes RZ=Yes",
    "PREFERENCES - DIMENSIONAL": "MergeTol=0,001",
    "COORDINATE SYSTEMS": "Name=C Type=Cartesian X=1 AboutZ=30",
    "FRAME SECTION PROPERTIES 01 - GENERAL":
      'SectionName=S Material=M Shape="I/Wide Flange" t3=0.1 t2=0.1 tf=0.03 tw=0.03 Area=0.0072 _\n   TorsConst=2e-6 I33=8e-6 I22=5e-6 AS2=0.003',
    "JOINT RESTRAINT ASSIGNMENTS": [`Joint=1 ${FIXED}`, `Joint=3 ${PINNED}`],
    "JOINT LOCAL AXES ASSIGNMENTS 1 - TYPICAL": "Joint=3 AngleA=20",
    "JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED": "Joint=2 U1=100",
    "JOINT ADDED MASS ASSIGNMENTS": "Joint=2 Mass1=2",
    "FRAME PROPERTY MODIFIERS": "Frame=1 AMod=2",
    "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL": "Frame=1 Angle=90",
    "FRAME RELEASE ASSIGNMENTS 1 - GENERAL": "Frame=2 M3I=Yes M2J=Yes PartialFix=Yes",
    "FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY": "Frame=2 M3I=500",
    "FRAME INSERTION POINT ASSIGNMENTS": 'Frame=2 CardinalPt="8 (top center)" JtOffsetXI=0 Transform=Yes',
    "FRAME OUTPUT STATION ASSIGNMENTS": ["Frame=1 MinNumSta=2", "Frame=2 StationType=MaxStaSpcg MaxStaSpcg=4"],
    "FRAME AUTO MESH ASSIGNMENTS": "Frame=1 AutoMesh=Yes AtJoints=Yes AtFrames=Yes",
    "GROUPS 2 - ASSIGNMENTS": "GroupName=G ObjectType=Frame ObjectLabel=1",
    "LOAD PATTERN DEFINITIONS": ["LoadPat=P SelfWtMult=1", "LoadPat=Q"],
    "JOINT LOADS - FORCE": "Joint=4 LoadPat=P CoordSys=C F1=2 M2=1",
    "JOINT LOADS - GROUND DISPLACEMENT": "Joint=1 LoadPat=P U3=-0.01",
    "FRAME LOADS - POINT": "Frame=2 LoadPat=P Dir=Gravity RelDist=0.4 Force=5",
    "FRAME LOADS - DISTRIBUTED": 'Frame=2 LoadPat=P Dir="Z Proj" AbsDistA=0 AbsDistB=2 FOverLA=1 FOverLB=2',
    "FRAME LOADS - GRAVITY": "Frame=1 LoadPat=Q MultiplierX=0.1",
    "FRAME LOADS - TEMPERATURE": "Frame=2 LoadPat=Q Temp=30",
    "LOAD CASE DEFINITIONS": ["Case=D Type=LinStatic", "Case=T Type=LinStatic", "Case=V Type=LinModal"],
    "CASE - STATIC 1 - LOAD ASSIGNMENTS": ["Case=D LoadName=P LoadSF=1", "Case=T LoadName=Q LoadSF=1"],
    "COMBINATION DEFINITIONS": [
      'ComboName=P ComboType="Linear Add" CaseName=D ScaleFactor=1.2',
      "ComboName=E ComboType=Envelope CaseName=P ScaleFactor=1",
      "ComboName=E CaseName=T ScaleFactor=-1",
    ],
    "MASS SOURCE": "MassSource=A Loads=Yes LoadPat=P Multiplier=1",
  },
);

export const RESULTS = `File results.s2k was saved

TABLE:  "PROGRAM CONTROL"
   CurrUnits="Kip, in, F"   Notes="a 12" pipe"
$ a comment
TABLE:  "ELEMENT FORCES - FRAMES"
   Frame=1   Station=0   OutputCase="ULS 1"   P=-1,5   M3=2,5E-03 _
        FrameElem=1-1
   Frame=1   Station=1,25   OutputCase="ULS ""2"""   StepType=Max   P=1.D-3   M3=7,125
END TABLE DATA
`;

const columns = (rows) => rows.map((cells) => cells.map((cell) => cell.padStart(12)).join("")).join("\n");

export const PRINTED = `SAP2000 v16.1.1    5/1/14 0:03:45

Table:  Joint Reactions

${columns([
  ["Joint", "OutputCase", "CaseType", "F1", "M2"],
  ["", "", "", "KN", "KN-m"],
  ["1", "DEAD", "LinStatic", "0.604", "-4.330E-16"],
  ["2", "ULS 1", "Combination", "-14.371", "18.0206"],
])}
`;

export const PASTED = `Annex B
Table 3: Element Forces - Frames, Part 1 of 2
Frame Station OutputCase CaseType StepType P
m KN
B 1 0,000 ULS 1 Combination Max -1,5
Page 3 of 9
2 1,000 DEAD LinStatic 4,0
Table: Element Forces - Frames, Part 2 of 2 (continued)
Frame\tStation\tOutputCase\tStepType\tM3
B 1\t0,000\tULS 1\tMax\t7,0
2\t1,000\tDEAD\t\t9,0
`;

export const CSV = `Tower
Exported,today

Joint,OutputCase,U1,R3
Text,Text,mm,Radians
1,"ULS, 1",0.25,-1e-3
'=2,"A ""B""
C",1.D-3,
Total,,0.25,
`;

const { tables } = readS2k(BEAM, new Source("beam"));

export const BEAM_CSV = `sep=;\n${tables
  .flatMap(({ name, fields, rows }) => [[`TABLE:  ${name}`, ""], fields, ...rows])
  .map((cells) => `${cells.join(";").replace(/(?<=\d)\./g, ",")}\n`)
  .join("")}`;

export const BEAM_XML = `<NewDataSet>\n${tables
  .flatMap(({ name, fields, rows }) => {
    const tag = name.replaceAll(" ", "_x0020_");
    return rows.map(
      (row) => `<${tag}>${row.map((cell, at) => `<${fields[at]}>${cell}</${fields[at]}>`).join("")}</${tag}>\n`,
    );
  })
  .join("")}</NewDataSet>\n`;

export const RESULTS_XML = `<?xml version="1.0" encoding="utf-8"?>
<NewDataSet>
<xs:schema id="NewDataSet" xmlns:xs='urn:x'><xs:element name="NewDataSet"><xs:element name="Joint_x0020_Reactions">
<xs:element name="Joint" type="xs:string" /><xs:element name="F1" type="xs:double" />
</xs:element></xs:element></xs:schema>
<!-- two rows -->
<Joint_x0020_Reactions><Joint>A&amp;B</Joint><OutputCase><![CDATA[D<1]]></OutputCase><F1>471.</F1></Joint_x0020_Reactions>
<Joint_x0020_Reactions><Joint>2</Joint><OutputCase>D</OutputCase><F1>&#8722;1,5</F1><F2/></Joint_x0020_Reactions>
</NewDataSet>
`;

export const BEAM_PARTS = partsOf([
  sheetOf(
    tables.flatMap(({ name, fields, rows }) => [
      [`TABLE:  ${name}`],
      fields,
      ...rows.map((row) => row.map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell)))),
    ]),
  ),
]);

export const RESULT_PARTS = partsOf(
  [
    sheetOf([
      ['<c r="A1" t="s"><v>0</v></c>'],
      ["Joint", "OutputCase", "F1", "F2"],
      ["Text", "Text", "KN", "KN"],
      [1, '<c t="s"><v>1</v></c>', '<c r="C4" s="3"><f>1+1</f><v>7.0000000000000007E-2</v></c>', "1,5"],
      ['<c s="1"><v>45413</v></c>', '<c t="b"><v>1</v></c>', null, 2, '<c r="XFD5" s="2"/>'],
    ]),
    sheetOf([["My notes"]]),
  ],
  {
    "xl/sharedStrings.xml":
      "<sst><si><t>TABLE:  Joint Reactions</t></si><si><r><t>A_x0020_</t></r><r><t>B</t></r><rPh><t>x</t></rPh></si></sst>",
    "xl/styles.xml": STYLES,
  },
);
