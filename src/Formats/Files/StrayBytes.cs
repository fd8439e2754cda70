using System.Text;

namespace SpannerVerify.Formats.Files;

/// <summary>
/// Reads each byte that is not part of a UTF-8 character as Windows-1252. That reads a file that is wholly in that code
/// page, and in a UTF-8 file it leaves every other name as it is.
/// </summary>
internal sealed class StrayBytes : DecoderFallback
{
    private static readonly Encoding Windows = CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    public static Encoding Utf8 { get; } =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new StrayBytes());

    // The longest run of bytes that UTF-8 rejects as one.
    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

    private sealed class Buffer : DecoderFallbackBuffer
    {
        private string text = "";
        private int at;

        public override int Remaining => text.Length - at;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            text = Windows.GetString(bytesUnknown);
            at = 0;
            return true;
        }

        public override char GetNextChar() => at < text.Length ? text[at++] : '\0';

        public override bool MovePrevious()
        {
            if (at == 0)
                return false;
            at--;
            return true;
        }
    }
}
