package org.geocache.soap;

import java.util.List;

/**
 * A {@code geo:} function.
 *
 * @param name with its prefix, such as {@code geo:buffer}
 * @param parameters their names, without the dollar sign
 * @param signature such as {@code geo:area($geometry as geometry) as number}
 */
public record FunctionInfo(String name, List<String> parameters, String signature, String summary) {
  static FunctionInfo from(Message function) {
    return new FunctionInfo(
        function.text("name"),
        function.texts("parameter"),
        function.text("signature"),
        function.text("summary"));
  }

  public Message toMessage() {
    Message function = Message.of("function").add("name", name).addAll("parameter", parameters);
    return function.add("signature", signature).add("summary", summary);
  }
}
