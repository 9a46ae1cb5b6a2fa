package dev.nopol.update;

import com.github.javaparser.ast.expr.Expression;
import org.jspecify.annotations.Nullable;

/**
 * Where a value was written.
 *
 * @param cell its part of {@code code}, where that is a table in a string
 * @param veto why it must stay as it is
 */
record ValueOrigin(Expression code, CsvTable.@Nullable Cell cell, @Nullable NoUpdate veto) {
  ValueOrigin(Expression code) {
    this(code, null, null);
  }

  ValueOrigin vetoed(@Nullable NoUpdate other) {
    return new ValueOrigin(code, cell, veto == null ? other : veto);
  }

  ValueOrigin editable() {
    if (veto != null) {
      throw veto;
    }
    return this;
  }
}
