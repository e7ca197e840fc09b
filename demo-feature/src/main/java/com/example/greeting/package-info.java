/** A feature that exports a service. */
@NullMarked
package com.example.greeting;

import org.jspecify.annotations.NullMarked;
