package rooted;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Set;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.view.RedirectView;

/** Code that assumes the root, and code that only looks as if it did. */
final class Web {

    private Web() {}

    static class Guard implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                throws IOException {
            if (Set.of("/admin").contains(request.getRequestURI())) {
                response.sendRedirect(request.getContextPath() + "/login");
                return false;
            }
            return true;
        }
    }

    static class ReturningGuard implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
                throws IOException {
            String login = request.getContextPath() + "/login?next=";
            if (request.getRequestURI().startsWith("/admin")) {
                response.sendRedirect(login + response.encodeURL(request.getRequestURI()));
                return false;
            }
            return true;
        }
    }

    static class Logout {

        RedirectView home() {
            return new RedirectView("/home");
        }

        void leave(HttpServletResponse response) throws IOException {
            response.sendRedirect("/goodbye?again");
        }
    }

    static class CompiledPage {

        String render(String title) {
            return "<title>" + title + "</title><link href=\"/look.css\">";
        }
    }

    static class HarmlessGuard implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            return !request.getRequestURI().startsWith(request.getContextPath() + "/admin");
        }
    }

    static class HarmlessCut implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            return !request.getRequestURI()
                    .substring(request.getContextPath().length())
                    .startsWith("/admin");
        }
    }

    static class HarmlessLogin implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            String login = request.getContextPath() + "/login";
            return request.getAttribute("user") != null
                    || request.getRequestURI().equals(login);
        }
    }

    static class HarmlessLog implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            request.getServletContext().log("Asked for " + request.getRequestURI());
            return true;
        }
    }
}
