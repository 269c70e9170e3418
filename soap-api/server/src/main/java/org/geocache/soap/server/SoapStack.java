package org.geocache.soap.server;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import javax.wsdl.WSDLException;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.apache.cxf.Bus;
import org.apache.cxf.BusFactory;
import org.apache.cxf.attachment.AttachmentDeserializer;
import org.apache.cxf.binding.soap.SoapFault;
import org.apache.cxf.binding.soap.SoapMessage;
import org.apache.cxf.binding.soap.interceptor.SoapActionInInterceptor;
import org.apache.cxf.binding.soap.interceptor.SoapHeaderInterceptor;
import org.apache.cxf.bus.extension.ExtensionManagerBus;
import org.apache.cxf.endpoint.Endpoint;
import org.apache.cxf.endpoint.EndpointException;
import org.apache.cxf.endpoint.EndpointImpl;
import org.apache.cxf.interceptor.Fault;
import org.apache.cxf.interceptor.OutgoingChainInterceptor;
import org.apache.cxf.logging.FaultListener;
import org.apache.cxf.message.Exchange;
import org.apache.cxf.message.MessageImpl;
import org.apache.cxf.phase.AbstractPhaseInterceptor;
import org.apache.cxf.phase.Phase;
import org.apache.cxf.service.Service;
import org.apache.cxf.service.model.BindingOperationInfo;
import org.apache.cxf.service.model.EndpointInfo;
import org.apache.cxf.transport.ChainInitiationObserver;
import org.apache.cxf.transport.http.AbstractHTTPDestination;
import org.apache.cxf.transport.http.DestinationRegistryImpl;
import org.apache.cxf.transport.servlet.ServletDestination;
import org.apache.cxf.wsdl.WSDLManager;
import org.apache.cxf.wsdl.interceptors.BareOutInterceptor;
import org.apache.cxf.wsdl.interceptors.DocLiteralInInterceptor;
import org.apache.cxf.wsdl.interceptors.WrappedOutInterceptor;
import org.apache.cxf.wsdl11.WSDLServiceFactory;
import org.geocache.server.http.RequestBody;
import org.geocache.server.limit.Limits;
import org.geocache.server.limit.RequestFailure;
import org.geocache.soap.GeoCacheFault;
import org.geocache.soap.Message;

/**
 * CXF, set up from the WSDL. It handles both SOAP versions, headers and MTOM. Two interceptors take
 * the place of a data binding, which would build each answer in memory.
 */
final class SoapStack implements AutoCloseable {
  private static final int MAX_ATTACHMENTS = 64;
  private static final String CALL = SoapCall.class.getName();

  private final Bus bus = new ExtensionManagerBus();
  private final Dispatcher dispatcher;
  private final SoapFaults faults;
  private final AbstractHTTPDestination destination;

  SoapStack(Contract contract, Dispatcher dispatcher, SoapFaults faults, Limits limits, String path)
      throws IOException {
    this.dispatcher = dispatcher;
    this.faults = faults;
    Endpoint endpoint = endpoint(contract);
    endpoint.put(AttachmentDeserializer.ATTACHMENT_MAX_COUNT, MAX_ATTACHMENTS);
    endpoint.put(AttachmentDeserializer.ATTACHMENT_MAX_SIZE, limits.uploadBytes());
    endpoint
        .getBinding()
        .getInInterceptors()
        .removeIf(
            step ->
                step instanceof DocLiteralInInterceptor
                    || step instanceof SoapHeaderInterceptor
                    || step instanceof SoapActionInInterceptor);
    endpoint
        .getBinding()
        .getOutInterceptors()
        .removeIf(
            step -> step instanceof WrappedOutInterceptor || step instanceof BareOutInterceptor);
    endpoint.getService().getInInterceptors().clear();
    endpoint
        .getInInterceptors()
        .addAll(
            List.of(new RequestParser(limits), new ReadRequest(), new OutgoingChainInterceptor()));
    endpoint.getOutInterceptors().add(new WriteReply());
    endpoint.setOutFaultObserver(this::fail);
    FaultListener silent = (failure, description, message) -> false;
    endpoint.put(FaultListener.class.getName(), silent);
    destination =
        new ServletDestination(
            bus, new DestinationRegistryImpl(), endpoint.getEndpointInfo(), path);
    destination.setMessageObserver(new ChainInitiationObserver(endpoint, bus));
  }

  private Endpoint endpoint(Contract contract) throws IOException {
    Bus before = BusFactory.getAndSetThreadDefaultBus(bus);
    try {
      Service service =
          new WSDLServiceFactory(
                  bus,
                  bus.getExtension(WSDLManager.class).getDefinition(contract.definitions),
                  new QName(Message.NAMESPACE, "GeoCacheService"))
              .create();
      // A SOAP 1.2 port answers a SOAP 1.1 request in SOAP 1.1.
      EndpointInfo port = service.getEndpointInfo(new QName(Message.NAMESPACE, "Soap12"));
      return new EndpointImpl(bus, service, port);
    } catch (WSDLException | EndpointException e) {
      throw new IOException("the WSDL is damaged", e);
    } finally {
      BusFactory.setThreadDefaultBus(before);
    }
  }

  void handle(RequestBody request, SoapCall call) throws IOException {
    request.setAttribute(CALL, call);
    try {
      destination.invoke(null, request.getServletContext(), request, call.http.response);
    } catch (IOException | RuntimeException e) {
      call.http.fail(faults.ofRequest(e));
    }
  }

  private static SoapCall callOf(Exchange exchange) {
    Object request = exchange.getInMessage().get(AbstractHTTPDestination.HTTP_REQUEST);
    return (SoapCall) ((HttpServletRequest) Objects.requireNonNull(request)).getAttribute(CALL);
  }

  private void fail(org.apache.cxf.message.Message message) {
    SoapCall call = callOf(message.getExchange());
    Exception failure = message.getContent(Exception.class);
    String code = failure instanceof SoapFault soap ? soap.getFaultCode().getLocalPart() : "";
    try {
      if (code.equals("VersionMismatch") || code.equals("MustUnderstand")) {
        call.fail(faults.ofRequest(failure), code, HttpServletResponse.SC_INTERNAL_SERVER_ERROR);
      } else if (message.getExchange().getOutMessage() == null) {
        call.http.fail(faults.ofRequest(failure));
      } else if (failure.getCause() instanceof IOException) {
        call.http.fail(new RequestFailure(RequestFailure.Kind.CANCELLED, "the client left"));
      } else {
        call.http.fail(faults.of(failure));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    bus.shutdown(false);
  }

  private final class ReadRequest extends AbstractPhaseInterceptor<SoapMessage> {
    ReadRequest() {
      super(Phase.UNMARSHAL);
    }

    @Override
    public void handleMessage(SoapMessage soap) {
      Exchange exchange = soap.getExchange();
      SoapCall call = callOf(exchange);
      call.soap12 = soap.getVersion().getVersion() > 1.1;
      try {
        Message request = read(soap.getContent(XMLStreamReader.class));
        Route route = dispatcher.route(request, call);
        if (request.name().equals("load") && soap.getAttachments() != null) {
          call.attachments = soap.getAttachments().iterator();
        } else {
          call.http.finishReading();
        }
        exchange.put(Message.class, request);
        exchange.put(Route.class, route);
        QName operation = new QName(Message.NAMESPACE, request.name());
        exchange.put(
            BindingOperationInfo.class,
            exchange.getBinding().getBindingInfo().getOperation(operation));
      } catch (XMLStreamException | IOException e) {
        throw new Fault(e);
      }
      MessageImpl reply = new MessageImpl();
      reply.setExchange(exchange);
      reply.put(org.apache.cxf.message.Message.ENCODING, "UTF-8");
      exchange.setOutMessage(exchange.getBinding().createMessage(reply));
    }

    /** Reads to the envelope's end, so that a request that was cut short changes nothing. */
    private Message read(XMLStreamReader xml) throws XMLStreamException {
      while (!xml.isStartElement() && xml.hasNext()) {
        xml.next();
      }
      if (!xml.isStartElement() || !Message.NAMESPACE.equals(xml.getNamespaceURI())) {
        throw notOneOperation();
      }
      Message request = Message.read(xml);
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          throw notOneOperation();
        }
      }
      return request;
    }

    private GeoCacheFault notOneOperation() {
      return new GeoCacheFault(
          GeoCacheFault.Kind.INPUT,
          "the SOAP body must hold one operation, in the namespace " + Message.NAMESPACE);
    }
  }

  /** The operation runs here, where the envelope is open and its content can stream. */
  private final class WriteReply extends AbstractPhaseInterceptor<SoapMessage> {
    WriteReply() {
      super(Phase.MARSHAL);
    }

    @Override
    public void handleMessage(SoapMessage soap) {
      Exchange exchange = soap.getExchange();
      SoapCall call = callOf(exchange);
      Message request = exchange.get(Message.class);
      XMLStreamWriter xml = soap.getContent(XMLStreamWriter.class);
      Reply.Opener opener =
          () -> {
            if (!call.http.claim()) {
              throw new IOException("the request was abandoned");
            }
            try {
              xml.writeStartElement("", request.name() + "Response", Message.NAMESPACE);
              xml.writeDefaultNamespace(Message.NAMESPACE);
              xml.writeCharacters("");
              xml.flush();
            } catch (XMLStreamException e) {
              throw new IOException(e);
            }
            return call.http.response.getOutputStream();
          };
      try {
        if (dispatcher.answer(exchange.get(Route.class), request, call, opener)) {
          xml.writeEndElement();
        } else {
          soap.getInterceptorChain().abort();
        }
      } catch (XMLStreamException | IOException e) {
        throw new Fault(e);
      }
    }
  }
}
