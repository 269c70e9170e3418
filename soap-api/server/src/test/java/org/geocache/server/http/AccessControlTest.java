package org.geocache.server.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import org.geocache.server.limit.RequestFailure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessControlTest {
  @TempDir Path folder;

  @Test
  void offLoopbackReadingNeedsTheToken() throws IOException {
    AccessControl guard =
        new AccessControl(Token.readOrCreate(folder.resolve("other")), false, false);
    HttpServletRequest bare =
        (HttpServletRequest)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {HttpServletRequest.class},
                (proxy, method, arguments) -> null);
    assertThatThrownBy(() -> guard.admit(bare, true))
        .isInstanceOfSatisfying(
            RequestFailure.class,
            e -> assertThat(e.kind()).isEqualTo(RequestFailure.Kind.UNAUTHORIZED));
    assertThat(guard.admit(bare, false)).isFalse();
  }
}
