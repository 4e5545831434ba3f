package org.lapwing.app.report;

import java.util.function.Consumer;

/** A printer, and the action that hands it each row of a question. */
public record PrintedRows<R>(Printer printer, Consumer<R> action) {}
