package org.geocache.column;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnTypeTest {
  @ParameterizedTest
  @CsvSource({
    "0,integer",
    "-2147483648,integer",
    "2147483648,long",
    "-9223372036854775808,long",
    "9223372036854775808,text",
    "-1.50,real",
    "1.0E10,real",
    "1e-7,real",
    "12e45,text",
    "1.0e999,text",
    "007,text",
    "1.,text",
    "-,text",
    "NaN,text",
    "true,boolean",
    "2020-02-29,date",
    "2021-02-29,text",
    "2021-03-28T03:30:00.5+02:00,datetime",
    "2021-03-28T24:00:00,text"
  })
  void aSpellingSuggestsAType(String value, String type) {
    assertThat(ColumnType.of(value)).hasToString(type);
  }

  @ParameterizedTest
  @CsvSource({
    "text,12,text",
    "integer,1.5,real",
    "long,NaN,real",
    "integer,007,text",
    "real,1e5,real",
    "date,infinity,text",
    "binary,AP8=,binary",
    "binary,a b,text"
  })
  void aDeclaredTypeWidensToHoldAValue(String declared, String value, String type) {
    assertThat(ColumnType.named(declared).holding(value)).hasToString(type);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1,true",
    "0.30000000000000004,true",
    "123.456000000000003,true",
    "9007199254740993,false",
    "0.33333333333333333333,false",
    "1e-999,false",
    "1.0e300,true"
  })
  void aDoubleHoldsSomeNumbers(String number, boolean fits) {
    assertThat(Numerals.fitsDouble(number)).isEqualTo(fits);
  }

  @Test
  void aRecordOfColumnsReadsBackUnlessItIsOfAnotherVersion() {
    List<Column> columns =
        List.of(
            new Column("id", ColumnType.TEXT, Column.Role.ID, false),
            new Column("n", ColumnType.LONG, Column.Role.BOTH, true));
    String data = new Columns(columns).toInstruction().data();
    assertThat(data).isEqualTo("1 id:text:id n:long:also-id:null");
    assertThat(Columns.parse(data).all()).containsExactlyElementsOf(columns);
    assertThat(Columns.parse("2 a:text").all()).isEmpty();
  }
}
