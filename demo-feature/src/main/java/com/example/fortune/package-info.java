/** A feature that the demo host has switched off. */
@NullMarked
package com.example.fortune;

import org.jspecify.annotations.NullMarked;
