using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using YcActors.Server.Hosting;
using YcActors.Server.Security;
using YcActors.Server.Settings;

namespace YcActors.App.Demo;

/// <summary>Where the demo listens. Where other machines could reach it, it makes up keys for this one run.</summary>
internal sealed class DemoAddress
{
    public DemoAddress(string? urls)
    {
        Settings = SettingValues.Defaults.With(ServeSettings.Urls, urls ?? UsualOrFree());
        if (Settings.Get(ServeSettings.Urls).All(url => Loopback.Is(url.Host)))
            return;

        (FeedKey, OperatorKey) = (NewSecret(), NewSecret());
        Settings = Settings.With(ApiKeys.Listed, $"trucks:feed:{FeedKey},manager:operator:{OperatorKey}");
    }

    public SettingValues Settings { get; }

    public string? FeedKey { get; }

    public string? OperatorKey { get; }

    /// <summary>Nobody can connect to "every address", so loopback stands in for it.</summary>
    public static Uri Reachable(Uri listening) => listening.Host is "0.0.0.0" or "[::]" ? new UriBuilder(listening) { Host = "127.0.0.1" }.Uri : listening;

    private static string NewSecret() => RandomNumberGenerator.GetHexString(2 * ApiKeys.ShortestSecret, lowercase: true);

    private static string UsualOrFree()
    {
        var usual = new Uri(ServeSettings.Urls.Default!);
        try
        {
            using var probe = new TcpListener(IPAddress.Loopback, usual.Port);
            probe.Start();
            return usual.OriginalString;
        }
        catch (SocketException)
        {
            return $"http://{usual.Host}:0";
        }
    }
}
