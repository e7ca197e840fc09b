/** Generates the same sources as features and as one flat application, and measures both as whole processes. */
@NullMarked
package benchmarks;

import org.jspecify.annotations.NullMarked;
