package org.geocache.server.http;

import jakarta.servlet.http.HttpServletRequest;
import java.util.regex.Pattern;
import org.geocache.server.limit.RequestFailure;
import org.geocache.server.limit.RequestFailure.Kind;

/**
 * Decides from a request's headers who may come in.
 *
 * <p>On loopback, reading needs no token, so a web page must not get in. A page of another site
 * names itself in {@code Origin} or {@code Sec-Fetch-Site}. One that rebinds its own name to
 * loopback still sends that name as the host.
 */
public record AccessControl(Token token, boolean loopback, boolean readingNeedsToken) {
  private static final String BEARER = "Bearer ";
  private static final Pattern LOOPBACK_NAME =
      Pattern.compile(
          "localhost\\.?|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1]", Pattern.CASE_INSENSITIVE);

  /**
   * Returns whether the request has the token.
   *
   * @param reads whether it may see data, as opposed to the WSDL or the health
   */
  boolean admit(HttpServletRequest request, boolean reads) {
    String site = request.getHeader("Sec-Fetch-Site");
    if (request.getHeader("Origin") != null || (site != null && !site.equals("none"))) {
      throw new RequestFailure(Kind.FORBIDDEN, "web pages may not call this server");
    }
    String authorization = request.getHeader("Authorization");
    if (authorization != null) {
      if (!authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
        throw needsToken("this kind of authorization is not taken");
      }
      if (!token.matches(authorization.substring(BEARER.length()).strip())) {
        throw new RequestFailure(Kind.UNAUTHORIZED, "the token is wrong");
      }
      return true;
    }
    if (loopback && !LOOPBACK_NAME.matcher(request.getServerName()).matches()) {
      throw new RequestFailure(
          Kind.FORBIDDEN, "without the token, this server answers only as localhost");
    }
    if (reads && (readingNeedsToken || !loopback)) {
      throw needsToken("on this server, reading needs the token too");
    }
    return false;
  }

  public static RequestFailure needsToken(String why) {
    return new RequestFailure(
        Kind.UNAUTHORIZED, why + ": send the server's token as \"Authorization: Bearer TOKEN\"");
  }
}
