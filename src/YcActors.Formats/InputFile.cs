using YcActors.Formats.Text;

namespace YcActors.Formats;

/// <summary>The one place that opens the user's files. The path <c>-</c> is standard input.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";
    public const int MostBytes = 256 << 20;

    // Text takes two bytes a character, and is copied while it is cleaned.
    private static readonly int MostTextBytes = Math.Min(Limits.ForMemory(64 << 20), MostBytes);

    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    public static string ReadText(string path) => TextDecoding.Decode(ReadBytes(path, MostTextBytes));

    public static byte[] ReadBytes(string path, int most = MostBytes)
    {
        var faults = new Faults(NameOf(path));
        try
        {
            // A spreadsheet program keeps the file open for writing while it shows it.
            using var stream = path == StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            var buffer = new byte[1 << 16];
            using var bytes = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, most) : buffer.Length);
            for (int count; (count = stream.Read(buffer)) > 0;)
            {
                if (bytes.Length + count > most)
                    throw faults.Fatal($"The file is larger than {most >> 20} MB. Split it.");
                bytes.Write(buffer, 0, count);
            }

            return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw faults.Fatal(
                Directory.Exists(path) ? "This is a folder. Name a file in it."
                : !File.Exists(path) ? "There is no such file. Check the path."
                : $"The file cannot be read. {error.Message}");
        }
    }
}
