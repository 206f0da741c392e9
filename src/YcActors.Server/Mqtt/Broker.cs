using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Formatter;
using YcActors.Formats;
using YcActors.Server.Settings;

namespace YcActors.Server.Mqtt;

/// <summary>How to reach the broker. Its <see cref="Address"/> is safe to log.</summary>
internal sealed class Broker
{
    /// <summary>The messages that the broker may send before the first is acknowledged.</summary>
    public const int MostUnacknowledged = 256;

    /// <summary>The broker drops a longer message without a word. A shorter one that is too long is answered.</summary>
    public const int MostPacketBytes = 16 << 20;

    private readonly Uri _url;
    private readonly string? _username;
    private readonly string? _password;
    private readonly X509Certificate2Collection? _authorities;

    public Broker(SettingValues values)
    {
        _url = values.Get(MqttSettings.Url);
        var inUrl = _url.UserInfo.Length == 0 ? [] : _url.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
        _username = values.Optional(MqttSettings.Username) ?? inUrl.ElementAtOrDefault(0);
        _password = values.Optional(MqttSettings.Password) ?? inUrl.ElementAtOrDefault(1);
        _authorities = values.Optional(MqttSettings.Authorities);
        if (_authorities is not null && !UsesTls)
            throw new BadInputException("--mqtt-ca is given, but --mqtt does not use TLS. Begin the address with mqtts://.");
        if (_password is not null && _username is null)
            throw new BadInputException("The broker's password is given without a name. Add --mqtt-username.");
    }

    public string Address => $"{_url.Scheme}://{_url.Host}:{Port}";

    private bool UsesTls => _url.Scheme == "mqtts";

    private int Port => _url.Port > 0 ? _url.Port : UsesTls ? 8883 : 1883;

    /// <summary>A session for which the broker goes on collecting messages, for <paramref name="lasts"/> after the connection breaks.</summary>
    public MqttClientOptions Session(string clientId, TimeSpan lasts)
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(_url.DnsSafeHost, Port)
            .WithProtocolVersion(MqttProtocolVersion.V500)
            .WithClientId(clientId)
            .WithCleanStart(false)
            .WithSessionExpiryInterval((uint)lasts.TotalSeconds)
            .WithReceiveMaximum(MostUnacknowledged)
            .WithMaximumPacketSize(MostPacketBytes)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(10))
            .WithTimeout(TimeSpan.FromSeconds(10));
        if (_username is not null)
            options.WithCredentials(_username, _password);
        if (UsesTls)
            options.WithTlsOptions(Secure);
        return options.Build();
    }

    private void Secure(MqttClientTlsOptionsBuilder tls)
    {
        // A terminal's own authority publishes no revocation list.
        tls.UseTls().WithTargetHost(_url.DnsSafeHost).WithRevocationMode(X509RevocationMode.NoCheck);
        if (_authorities is not null)
            tls.WithTrustChain(_authorities);
    }
}
