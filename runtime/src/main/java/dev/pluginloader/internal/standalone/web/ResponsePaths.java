package dev.pluginloader.internal.standalone.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;

/** Moves the paths of a feature's cookies with the feature, so that one for {@code /} reaches no sibling. So does a {@code Location} header. */
final class ResponsePaths extends OncePerRequestFilter implements Ordered {

    /** A browser takes a cookie with this prefix only for the root. */
    private static final String FOR_ROOT = "__Host-";

    private static final Pattern PATH = Pattern.compile("(?i)(;\\s*path\\s*=\\s*)([^;\\s]+)");

    private final WebAddress address;

    ResponsePaths(WebAddress address) {
        this.address = address;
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
                super.addHeader(name, moved(name, value));
            }

            @Override
            public void setHeader(String name, @Nullable String value) {
                super.setHeader(name, moved(name, value));
            }
        });
    }

    private @Nullable String moved(String header, @Nullable String value) {
        if (value != null && "Location".equalsIgnoreCase(header)) {
            return address.movedLocation(value);
        }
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
