package dev.nopol.worker.probe;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** What one probe does during a trial. */
public final class Order {
  /** How the error begins that ends a site with too many executions. */
  public static final String RAN_AWAY = "the site ran more than ";

  /** How many executions are recorded from {@code lastRowsFrom} on. */
  public static final int LAST_ROWS = 32;

  final int site;
  final int action;
  final List<Node> nodes;
  final int decision;
  final boolean keepsDecision;

  final int[] forcedTrue;
  final int[] forcedFalse;
  final int[] terms;
  final int rowsPerTest;
  final int lastRowsFrom;
  final int mostExecutions;

  /**
   * Takes node numbers for the decision and the terms to record.
   *
   * @param action which jump a statement's probe takes when the decision is true
   * @param keepsDecision whether the decision is the one that the source makes
   * @param forcedTrue the sorted executions, counted from 0 in each test, that yield true
   * @param rowsPerTest how many executions of a test are recorded before sampling begins
   * @param mostExecutions past these, the test is taken to be in an endless loop
   */
  public Order(
      int site,
      int action,
      List<Node> nodes,
      int decision,
      boolean keepsDecision,
      int[] forcedTrue,
      int[] forcedFalse,
      int[] terms,
      int rowsPerTest,
      int lastRowsFrom,
      int mostExecutions) {
    this.lastRowsFrom = lastRowsFrom;
    this.mostExecutions = mostExecutions;
    this.site = site;
    this.action = action;
    this.nodes = nodes;
    this.decision = decision;
    this.keepsDecision = keepsDecision;

    this.forcedTrue = forcedTrue;
    this.forcedFalse = forcedFalse;
    this.terms = terms;
    this.rowsPerTest = rowsPerTest;
  }

  /** The plan that {@link ProbeControl#install} takes. */
  public static byte[] plan(List<Order> orders) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (Order order : orders) {
        ValueCodec.writeInts(
            out,
            new int[] {
              order.site,
              order.action,
              order.decision,
              order.rowsPerTest,
              order.lastRowsFrom,
              order.mostExecutions
            });
        out.writeBoolean(order.keepsDecision);

        ValueCodec.writeInts(out, order.forcedTrue);
        ValueCodec.writeInts(out, order.forcedFalse);
        ValueCodec.writeInts(out, order.terms);
        out.writeInt(order.nodes.size());
        for (Node node : order.nodes) {
          node.write(out);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static List<Order> read(byte[] plan) {
    List<Order> orders = new ArrayList<>();
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(plan))) {
      while (in.available() > 0) {
        int[] head = ValueCodec.readInts(in);
        boolean keepsDecision = in.readBoolean();

        int[] forcedTrue = ValueCodec.readInts(in);
        int[] forcedFalse = ValueCodec.readInts(in);
        int[] terms = ValueCodec.readInts(in);
        List<Node> nodes = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
          nodes.add(Node.read(in));
        }
        orders.add(
            new Order(
                head[0],
                head[1],
                nodes,
                head[2],
                keepsDecision,
                forcedTrue,
                forcedFalse,
                terms,
                head[3],
                head[4],
                head[5]));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return orders;
  }
}
