package dev.nopol.testing.coverage;

import java.util.List;

/** The calls by which code gets to the network: the JDK's, and those of well-known clients. */
final class NetworkCalls {
  private static final List<String> OWNERS =
      List.of(
          "java/net/http/",
          "java/net/Inet",
          "java/rmi/",
          "java/sql/Driver",
          "javax/mail/",
          "javax/naming/",
          "javax/net/",
          "javax/sql/DataSource",
          "javax/ws/rs/client/",
          "jakarta/mail/",
          "jakarta/ws/rs/client/",
          "feign/",
          "io/grpc/",
          "io/netty/bootstrap/",
          "okhttp3/Call",
          "okhttp3/OkHttpClient",
          "org/apache/hc/client",
          "org/apache/http/client/",
          "org/apache/http/impl/client/",
          "org/eclipse/jetty/client/",
          "org/springframework/web/client/",
          "org/springframework/web/reactive/function/client/",
          "retrofit2/");

  private NetworkCalls() {}

  static boolean includes(String owner, String method) {
    if (owner.equals("java/net/URL")) {
      return method.startsWith("open") || method.equals("getContent");
    }
    return (owner.startsWith("java/n")
            && (owner.contains("Socket")
                || owner.contains("Datagram")
                || owner.contains("URLConn")))
        || OWNERS.stream().anyMatch(owner::startsWith);
  }
}
