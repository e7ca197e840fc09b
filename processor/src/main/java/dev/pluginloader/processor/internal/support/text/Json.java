package dev.pluginloader.processor.internal.support.text;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.reflect.TypeToken;
import java.nio.file.Path;
import java.util.Map;

/** The format of the values that one part of a build leaves for another, or for the next build. */
public final class Json {

    private static final JsonSerializer<Path> FROM_PATH = (path, type, context) -> new JsonPrimitive(path.toString());
    private static final JsonDeserializer<Path> TO_PATH = (text, type, context) -> Path.of(text.getAsString());
    private static final Gson GSON = new GsonBuilder()
            .registerTypeHierarchyAdapter(Path.class, FROM_PATH)
            .registerTypeHierarchyAdapter(Path.class, TO_PATH)
            .create();

    private Json() {}

    public static String write(Object value) {
        return GSON.toJson(value);
    }

    public static <T> T read(String json, Class<T> type) {
        return GSON.fromJson(json, type);
    }

    public static <T> Map<String, T> readMap(String json, Class<T> values) {
        return GSON.fromJson(
                json,
                TypeToken.getParameterized(Map.class, String.class, values).getType());
    }
}
