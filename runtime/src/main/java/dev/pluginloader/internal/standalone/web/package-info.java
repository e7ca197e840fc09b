/** Serves a standalone feature through the host's Tomcat or on a port of its own. */
@NullMarked
package dev.pluginloader.internal.standalone.web;

import org.jspecify.annotations.NullMarked;
