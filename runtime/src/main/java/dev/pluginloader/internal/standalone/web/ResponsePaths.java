package dev.pluginloader.internal.standalone.web;

import static org.springframework.http.HttpHeaders.LOCATION;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.SessionCookieConfig;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Moves the paths in a feature's answers with the feature: those of its cookies, so that one for {@code /} reaches no
 * sibling, and the location of what it has created.
 */
final class ResponsePaths extends OncePerRequestFilter implements Ordered {

    /** A browser takes a cookie with this prefix only for the root. */
    private static final String FOR_ROOT = "__Host-";

    private static final Pattern PATH = Pattern.compile("(?i)(;\\s*path\\s*=\\s*)([^;\\s]+)");

    private final WebAddress address;

    ResponsePaths(WebAddress address) {
        this.address = address;
    }

    /** The container writes the session cookie itself, with a path that the feature's code may have set. */
    @Override
    protected void initFilterBean() {
        SessionCookieConfig session = getServletContext().getSessionCookieConfig();
        Optional.ofNullable(session.getPath())
                .map(address::movedCookiePath)
                .filter(moved -> !moved.equals(session.getPath()))
                .ifPresent(session::setPath);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        chain.doFilter(request, new HttpServletResponseWrapper(response) {
            @Override
            public void addCookie(Cookie cookie) {
                if (cookie.getPath() != null && !cookie.getName().startsWith(FOR_ROOT)) {
                    cookie.setPath(address.movedCookiePath(cookie.getPath()));
                }
                super.addCookie(cookie);
            }

            @Override
            public void addHeader(String name, @Nullable String value) {
                super.addHeader(name, movedHeader(name, value));
            }

            @Override
            public void setHeader(String name, @Nullable String value) {
                super.setHeader(name, movedHeader(name, value));
            }

            /** The location may have been set first. */
            @Override
            public void setStatus(int status) {
                super.setStatus(status);
                if (status == SC_CREATED && containsHeader(LOCATION)) {
                    setHeader(LOCATION, getHeader(LOCATION));
                }
            }

            private @Nullable String movedHeader(String name, @Nullable String value) {
                return value != null && getStatus() == SC_CREATED && LOCATION.equalsIgnoreCase(name)
                        ? address.movedLocation(value, request.getRequestURI())
                        : movedCookie(name, value);
            }
        });
    }

    private @Nullable String movedCookie(String header, @Nullable String value) {

        return value != null && "Set-Cookie".equalsIgnoreCase(header) && !value.startsWith(FOR_ROOT)
                ? PATH.matcher(value)
                        .replaceAll(path -> "$1" + Matcher.quoteReplacement(address.movedCookiePath(path.group(2))))
                : value;
    }

    @Override
    protected boolean shouldNotFilterErrorDispatch() {
        return false;
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }
}
