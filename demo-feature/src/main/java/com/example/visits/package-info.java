/** A feature with a controller and a JPA entity. */
@NullMarked
package com.example.visits;

import org.jspecify.annotations.NullMarked;
