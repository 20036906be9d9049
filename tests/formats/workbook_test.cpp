#include <boost/test/unit_test.hpp>

#include <string>
#include <string_view>

#include "formats/reading.hpp"
#include "formats/workbooks.hpp"
#include "input/words.hpp"
#include "support/shell.hpp"

namespace labelprop::test {
namespace {

/// Rows end in `|`, and cells in a blank.
std::string rows_of(std::string_view text) {
  std::string xml = "<row>";
  for (std::string_view cell = cli::take_word(text); !cell.empty(); cell = cli::take_word(text)) {
    xml += cell == "|" ? "</row><row>" : concat("<c t='inlineStr'><is><t>", cell, "</t></is></c>");
  }
  return xml + "</row>";
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(workbooks, sandbox)

BOOST_AUTO_TEST_CASE(a_sheet_is_read_as_csv_is) {
  const std::string strings =
      "<si><t>From</t></si><si><t>To</t></si>"
      "<si><r><t>Lee, </t></r><r><t>\"Ann\"_x000D_</t></r><rPh><t>li</t></rPh></si><si><t/></si>";
  const std::string rows =
      "<row r='1'><c r='A1' t='str'><f>x</f><v>Our network</v></c></row>"
      "<row r='3'><c r='B3' t='s'><v>0</v></c><c t='s'><v>1</v></c><c r='E3' "
      "t='inlineStr'><is><t>Weight</t></is></c></row>"
      "<row r='4'><c r='B4' t='s'><v>2</v></c><c><v>7.0</v></c><c "
      "t='b'><v>1</v></c><c><f>5/2</f><v>2.5</v></c></row>"
      "<row r='5'><c r='A5' t='s'><v>3</v></c><c r='B5' s='1'/></row>"
      "<row r='9'><c r='B9'><v>1.23456789012E+11</v></c><c><v>7</v></c><c r='E9' "
      "t='n'><v>1E-3</v></c></row>";
  const std::string book = workbook_of({{"Sheet1", rows}, {"Sheet2", ""}}, strings);
  BOOST_TEST(outcome(book) == "Lee, \"Ann\"-7:2.5|123456789012-7:0.001");
  BOOST_TEST(outcome(book, {.format = "xlsx", .weight = "none"}) ==
             "Lee, \"Ann\"-7|123456789012-7");
  BOOST_TEST(outcome(workbook_of({{"m", rows_of("x a b | a 0 2 | b 2 0")}})) == "a-b:2");
  all_refused({{workbook_of({{"s", rows + "<row r='12'><c r='B12'><v>1</v></c></row>"}}, strings),
                12, "two vertices"}});
  BOOST_TEST(contains(outcome("1 2\n", {.format = "xlsx"}), "no workbook"));
}

BOOST_AUTO_TEST_CASE(a_date_is_no_weight) {
  const std::string styles =
      R"(<numFmt numFmtId='164' formatCode='d.m.yy'/><numFmt numFmtId='165' formatCode='[Red]0 "days"'/>)"
      "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='14'/><xf "
      "numFmtId='164'/><xf numFmtId='165'/></cellXfs>";
  const auto book = [&](int style) {
    return workbook_of({{"s", concat("<row><c><v>1</v></c><c><v>2</v></c><c s='", style,
                                     "'><v>45000.5</v></c></row>")}},
                       "", styles);
  };
  for (const int style : {1, 2}) {
    BOOST_TEST(cli::text_file::of_bytes("g", book(style)).text() == "1,2,2023-03-15 12:00:00\n");
    BOOST_TEST(outcome(book(style)) == "1-2");
  }
  all_read_as("1-2:45000.5", {book(0), book(3)});
}

BOOST_AUTO_TEST_CASE(each_input_finds_its_sheet) {
  named_texts sheets{{"About", rows_of("Notes | Collected | in 2020")},
                     {"People", rows_of("Id Label club | a Ann x | b Bob y | c Cy y")},
                     {"Ties", rows_of("Source Target | a b")},
                     {".Old", rows_of("Source Target | x y")}};
  write("b.xlsx", workbook_of(sheets));
  const command_result done = shell("labelprop b.xlsx --nodes b.xlsx --fixed b.xlsx");
  BOOST_TEST(done.out == "vertex\tcommunity\na\tx\nb\ty\nc\ty\n");
  BOOST_TEST(contains(done.err, "b.xlsx[Ties]: XLSX"));
  BOOST_TEST(contains(
      shell("echo a c | labelprop - --fixed b.xlsx --sheet people --label-column Label").out,
      "c\tCy"));
  BOOST_TEST(contains(shell("gzip <b.xlsx | labelprop -").err, "2 vertices"));

  sheets[2].second = rows_of("a b 2 | b c 3");
  BOOST_TEST(outcome(workbook_of(sheets)) == "a-b:2|b-c:3");
  sheets.emplace_back("More", rows_of("1 2 | 2 3"));
  const std::string book = workbook_of(sheets);
  BOOST_TEST(contains(outcome(book), "'Ties' and 'More'. Name one with --sheet"));
  BOOST_TEST(outcome(book, {.sheet = "more"}) == "1-2|2-3");
  BOOST_TEST(outcome(book, {.sheet = "4"}) == "x-y");
  BOOST_TEST(contains(outcome(book, {.sheet = "Edges"}), "'About', 'People'"));
}

BOOST_AUTO_TEST_CASE(damage_gets_its_cause) {
  const std::string whole = workbook_of({{"s", rows_of("1 2")}});
  for (const auto& [bytes, cause] : named_texts{
           {whole.substr(0, whole.size() - 30), "truncated"},
           {workbook_of({{"s", "<row>"}}), "malformed"},
           {workbook_of({{"s", "<row><c t='s'><v>0</v></c></row>"}}), "string that is not there"},
           {workbook_of({{"s", "<row><c><f>1+1</f><v/></c></row>"}}), "formula without a value"},
           {workbook_of({{"s", "<row r='4000000000'><c><v>1</v></c></row>"}}), "out of its place"},
           {workbook_of({{"s", ""}}), "No visible sheet"},
           {zip_of({{"[Content_Types].xml", ""}, {"word/document.xml", ""}}), "no .xlsx"},
           {zip_of({{"CytoscapeSession-2020/3.0.0.version", ""}}),
            "Export the network as XGMML"}}) {
    BOOST_TEST(contains(outcome(bytes), cause));
  }
}

BOOST_AUTO_TEST_CASE(a_small_workbook_may_not_unpack_to_much) {
  const std::string long_text = concat("<si><t>", std::string(cli::mebibyte, 'a'), "</t></si>");
  for (const std::string& bytes :
       {workbook_of({{"s", repeated("<row><c t='s'><v>0</v></c></row>", 100'000)}}, long_text),
        workbook_of({{"s", repeated("<row><c r='XFD1'><v>0</v></c></row>", 100'000)}}),
        workbook_of({{"s", std::string(80 * cli::mebibyte, ' ')}})}) {
    BOOST_TEST(contains(outcome(bytes), "the limit for a file of its size"));
  }
  BOOST_TEST(contains(
      outcome(workbook_of({{"s", concat("<row r='", std::string(5 * cli::mebibyte, '1'), "'/>")}})),
      "longer than the limit"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace labelprop::test
