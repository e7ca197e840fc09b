/** An application that the demo host runs standalone. */
@NullMarked
package com.example.notes;

import org.jspecify.annotations.NullMarked;
