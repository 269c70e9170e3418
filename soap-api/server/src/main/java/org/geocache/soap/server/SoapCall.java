package org.geocache.soap.server;

import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.cxf.message.Attachment;
import org.geocache.server.http.HttpExchange;
import org.geocache.server.limit.RequestFailure;

/** What SOAP adds to an HTTP request: its version, and its attachments. */
final class SoapCall {
  final HttpExchange http;
  volatile boolean soap12;
  Iterator<Attachment> attachments = List.<Attachment>of().iterator();

  SoapCall(HttpExchange http) {
    this.http = http;
    soap12 =
        Objects.requireNonNullElse(http.request().getHeader("Content-Type"), "")
            .contains("soap+xml");
    http.writeErrorsAs(
        failure -> fault(failure, SoapFaults.codeOf(failure), SoapFaults.statusOf(failure)));
  }

  /** Answers with a fault that has another code or status than its kind gives. */
  void fail(RequestFailure failure, String code, int status) throws IOException {
    http.fail(failure, fault(failure, code, status));
  }

  private HttpExchange.ErrorResponse fault(RequestFailure failure, String code, int status) {
    String type = soap12 ? "application/soap+xml" : "text/xml";
    return new HttpExchange.ErrorResponse(status, type, SoapFaults.envelope(failure, code, soap12));
  }
}
