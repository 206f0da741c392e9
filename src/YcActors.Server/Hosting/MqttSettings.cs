using System.Security.Cryptography.X509Certificates;
using YcActors.Connectors.Mqtt;
using YcActors.Formats;
using YcActors.Formats.Sources;
using YcActors.Formats.Text;
using YcActors.Server.Security;
using YcActors.Server.Settings;

namespace YcActors.Server.Hosting;

internal static class MqttSettings
{
    public static readonly Setting<Uri> Url = new("mqtt", "An MQTT 5 broker: mqtt://HOST[:PORT], or mqtts:// for TLS.", null, ParseUrl);

    public static readonly Setting<string> Username = new("mqtt-username", "The name to give the broker. Its password goes in YC_MQTT_PASSWORD.", null, text => text);

    public static readonly Setting<string> Password = new("mqtt-password", "The password to give the broker.", null, text => text) { HasFlag = false };

    public static readonly Setting<X509Certificate2Collection> Authorities = new(
        "mqtt-ca", "A PEM file of the authorities that may sign the broker's certificate, in place of the system's.", null, Certificates.Read);

    public static readonly Setting<string> Prefix = new(
        "mqtt-prefix", "The first part of this terminal's topics, and its client id.", Topics.Usual.Prefix, text =>
        text.Split('/').Any(level => level.Length == 0 || level.Any(letter => letter is '+' or '#' or '$' || char.IsControl(letter)))
            ? throw new BadInputException($"{Printable.Quoted(text)} cannot begin a topic. Write it like yc or port/east, without +, # or $.")
            : text);

    public static readonly Setting<string> OwnTracksTopic =
        new("mqtt-owntracks-topic", "Where OwnTracks devices publish.", Topics.Usual.OwnTracks, ParseFilter);

    public static readonly Setting<string> TraccarTopic =
        new("mqtt-traccar-topic", "Where a Traccar server forwards positions.", Topics.Usual.Traccar, ParseFilter);

    public static IReadOnlyList<Setting> All => [Url, Username, Password, Authorities, Prefix, OwnTracksTopic, TraccarTopic];

    public static Topics TopicsIn(SettingValues values) =>
        new(values.Get(Prefix), values.Get(OwnTracksTopic), values.Get(TraccarTopic));

    public static Broker BrokerIn(SettingValues values)
    {
        var url = values.Get(Url);
        var inUrl = url.UserInfo == "" ? [] : url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        var username = values.Optional(Username) ?? inUrl.ElementAtOrDefault(0);
        var password = values.Optional(Password) ?? inUrl.ElementAtOrDefault(1);
        var broker = new Broker(url, username, password, values.Optional(Authorities));
        return values.IsGiven(Authorities) && !broker.UsesTls
            ? throw new BadInputException(
                "--mqtt-ca is given, but --mqtt does not use TLS. Begin the address with mqtts://.")
            : password is not null && username is null
            ? throw new BadInputException("The broker's password is given without a name. Add --mqtt-username.")
            : broker;
    }

    // The text may hold a password, so the message does not repeat it.
    private static Uri ParseUrl(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url is { Scheme: "mqtt" or "mqtts", PathAndQuery: "/" or "", Fragment: "", Host.Length: > 0 }
            ? url
            : throw new BadInputException("This is not a broker's address. Write it like mqtt://127.0.0.1:1883 or mqtts://broker.example.");

    private static string ParseFilter(string text) =>
        SourcesFile.FaultOfFilter(text) is { } fault ? throw new BadInputException(fault) : text;
}
