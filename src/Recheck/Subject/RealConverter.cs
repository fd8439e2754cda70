using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SpannerVerify.Recheck.Subject;

/// <summary>Refuses a number too small for a double, which the default converter would read as 0.</summary>
internal sealed class RealConverter : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        double value = reader.GetDouble();
        return value == 0 ? Numbers.Real(Encoding.UTF8.GetString(reader.ValueSpan)) : value;
    }

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value);
}
