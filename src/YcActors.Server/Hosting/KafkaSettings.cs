using YcActors.Connectors.Kafka;
using YcActors.Formats;
using YcActors.Formats.Sources;
using YcActors.Formats.Text;
using YcActors.Server.Settings;

namespace YcActors.Server.Hosting;

internal static class KafkaSettings
{
    private const int MostBytes = 1 << 20;

    public static readonly Setting<string> Brokers =
        new("kafka", "Kafka's brokers: HOST:PORT, with commas between.", null, ParseBrokers);

    public static readonly Setting<string> Prefix = new(
        "kafka-prefix", "The first part of this terminal's topics and consumer groups.", "yc", text =>
        text.Length <= 100 && SourcesFile.IsKafkaName(text) ? text : throw new BadInputException(
            $"{Printable.Quoted(text)} cannot begin a topic. Use up to 100 letters, digits, ., - and _."));

    public static readonly Setting<Dictionary<string, string>> Config = new(
        "kafka-config",
        "A file of librdkafka's settings, for TLS and SASL. The password may go in YC_KAFKA_PASSWORD.",
        null,
        ReadProperties);

    public static readonly Setting<string> Password =
        new("kafka-password", "The password for SASL.", null, text => text) { HasFlag = false };

    public static IReadOnlyList<Setting> All => [Brokers, Prefix, Config, Password];

    public static KafkaLink LinkIn(SettingValues values)
    {
        var (brokers, properties) = (values.Get(Brokers), values.Optional(Config) ?? []);
        if (values.Optional(Password) is { } password)
            properties["sasl.password"] = password;

        // The library would pass these over, and connect without them.
        var protocol = properties.GetValueOrDefault("security.protocol", "").ToLowerInvariant();
        foreach (var (family, name) in new[] { ("sasl", "SASL"), ("ssl", "TLS") })
        {
            if (!protocol.Contains(family, StringComparison.Ordinal)
                && properties.Keys.FirstOrDefault(key => key.Split('.')[0] == family) is { } unused)
            {
                throw new BadInputException($"Kafka's {unused} is given, but {name} is off. In the file of "
                    + $"{Config.Flag}, set security.protocol to sasl_ssl, or for TLS alone to ssl.");
            }
        }

        try
        {
            KafkaLink.Check(properties);
        }
        catch (BadInputException fault)
        {
            throw new BadInputException($"{(values.IsGiven(Config) ? Config.Flag : Brokers.Flag)}: {fault.Message}");
        }

        return new(brokers, values.Get(Prefix), properties);
    }

    // The text may hold a password, so the message does not repeat it.
    private static string ParseBrokers(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries) is { Length: <= 100 } brokers && brokers.All(broker =>
            Uri.TryCreate($"kafka://{broker}", UriKind.Absolute, out var url)
            && url is { Host.Length: > 0, UserInfo: "", Fragment: "" } && !broker.AsSpan().ContainsAny('/', '?'))
            ? string.Join(',', brokers)
            : throw new BadInputException("Write up to 100 brokers like kafka1:9092,kafka2:9092, with no scheme.");

    // No fault repeats a value, which may be a secret.
    private static Dictionary<string, string> ReadProperties(string path)
    {
        var (faults, properties) = (new Faults(path), new Dictionary<string, string>());
        foreach (var (index, line) in TextDecoding.Decode(InputFile.ReadBytes(path, MostBytes)).Split('\n').Index())
        {
            var at = new Position(index + 1, 1);
            if (line.Trim() is [] or ['#', ..])
                continue;
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
                faults.Add(at, "", "Write a setting as in security.protocol=ssl, or begin the line with #.");
            else if (KafkaLink.Fixed.Contains(key))
                faults.Add(at, key, "The dispatcher sets this itself, so that nothing is lost. Remove the line.");
            else if (!properties.TryAdd(key, value))
                faults.Add(at, key, "This is given twice. Remove one.");
        }

        faults.ThrowIfAny();
        return properties;
    }
}
