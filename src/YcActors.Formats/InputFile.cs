using YcActors.Formats.Text;

namespace YcActors.Formats;

/// <summary>The one place that opens the user's files. The path <c>-</c> is standard input.</summary>
internal static class InputFile
{
    public const string StandardInput = "-";
    public const int MostBytes = 256 << 20;

    public static string NameOf(string path) => path == StandardInput ? "standard input" : path;

    public static string ReadText(string path) => TextDecoding.Decode(ReadBytes(path));

    public static byte[] ReadBytes(string path)
    {
        var faults = new Faults(NameOf(path));
        try
        {
            // A spreadsheet program keeps the file open for writing while it shows it.
            using var stream = path == StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var bytes = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, MostBytes) : 0);
            var buffer = new byte[1 << 16];
            for (int count; (count = stream.Read(buffer)) > 0;)
            {
                bytes.Write(buffer, 0, count);
                if (bytes.Length > MostBytes)
                    throw faults.Fatal($"The file is larger than {MostBytes >> 20} MB. Split it.");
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
