using Npgsql;
using YcActors.Cluster.Tests.Harness;
using YcActors.Storage.Databases;

namespace YcActors.Cluster.Tests.Settings;

public sealed class ConnectionTests
{
    // These are only read. Nothing connects to them.
    [Theory]
    [InlineData("postgres://[::1]:7?target_session_attrs=primary", "Host=::1;Port=7;Database=variable")]
    [InlineData("postgres://%2Fsome%20folder:7/yard", "Host=/some folder;Port=7")]
    [InlineData("postgres://yc@/yard?host=/folder&port=7", "Host=/folder;Port=7;Username=yc")]
    [InlineData("postgres://:7/yard", "Host=/var/run/postgresql;Port=7")]
    [InlineData("postgresql://a@db_1/x?user=b&dbname=y&password=p+q%26", "Username=b;Database=y;Password=p+q&")]
    [InlineData("postgres://yc:a?b#c%40@db/yard", "Host=db;Password=a?b#c@")]
    [InlineData("postgres://db?hostaddr=192.0.2.1", "Host=192.0.2.1")]
    [InlineData("postgres://db?sslrootcert=a.pem&sslkey=k", "Root Certificate=a.pem;SSL Key=k")]
    [InlineData("postgres://db?sslrootcert=system&sslmode=require", "SSL Mode=VerifyFull")]
    [InlineData("postgres://db?channel_binding=require", "Channel Binding=Require;Require Auth=ScramSHA256")]
    [InlineData("postgres://db?require_auth=!password,!md5", "Require Auth=!Password,!MD5")]
    [InlineData("postgres://db?ssl=true&gssencmode=prefer", "SSL Mode=Require;GSS Encryption Mode=Prefer")]
    [InlineData("postgres://db?keepalives=1&keepalives_idle=9&keepalives_count=3", "TCP Keepalive Time=9")]
    [InlineData("postgres://db?connect_timeout=2&maximum_pool_size=4", "Timeout=2;Maximum Pool Size=4")]
    [InlineData("postgres://db?options=-c+a%3Db", "Options=-c a=b")]
    [InlineData(@"host=h1,h2 port=1,2 dbname = yard password='a; \'b'", "Host=h1;Port=1;Password=\"a; 'b\"")]
    [InlineData("host=db;port=7;username=yc", "Host=db;Port=7;Username=yc")]
    [InlineData("Host=db;Target Session Attributes=primary", "Host=db")]
    public void A_connection_means_what_it_does_to_psql(string text, string meaning)
    {
        var (read, meant) = (Read(text)[0].Settings, new NpgsqlConnectionStringBuilder(meaning));

        Assert.All(meant.Keys, key => Assert.Equal(meant[key], read[key]));
    }

    [Theory]
    [InlineData("postgres://h1,h2/yard?target_session_attrs=read-write", "h1 h1 5432, h2 h2 5432")]
    [InlineData("postgres://h1:1,[::1]:2,h3/", "h1 h1 1, ::1 ::1 2, h3 h3 5432")]
    [InlineData("postgres:///yard?host=h1,h2&port=7", "h1 h1 7, h2 h2 7")]
    [InlineData("host=h1,h2 hostaddr=192.0.2.1, port=7", "h1 192.0.2.1 7, h2 h2 7")]
    [InlineData("Host=h1:1, [::1]:2,::1,/a:3;Port=7", "h1 h1 1, ::1 ::1 2, ::1 ::1 7, /a /a 3")]
    public void Each_server_has_a_name_an_address_and_a_port(string text, string servers) => Assert.Equal(
        servers, string.Join(", ", Read(text).Select(at => $"{at.Name} {at.Settings.Host} {at.Settings.Port}")));

    [Theory]
    [InlineData("Host=db", "PGSSLMODE=verify-full", "SSL Mode=VerifyFull")]
    [InlineData("Host=db;SSL Mode=Disable", "PGSSLMODE=require", "SSL Mode=Disable")]
    [InlineData("Host=/run/postgresql", "PGSSLMODE=require", "SSL Mode=Disable")]
    [InlineData("Host=db;SSL Mode=Disable", "PGSSLCRL=revoked.pem", "Host=db")]
    [InlineData("postgres://db?ssl=true", "PGSSLMODE=disable", "SSL Mode=Require")]
    [InlineData("Host=db", "PGREQUIREAUTH=scram-sha-256,none", "Require Auth=ScramSHA256,None")]
    [InlineData("Host=db", "PGGSSENCMODE=require", "GSS Encryption Mode=Require")]
    [InlineData("postgres://db", "PGHOSTADDR=192.0.2.1", "Host=192.0.2.1")]
    [InlineData("postgres://db", "PGCLIENTENCODING=LATIN1", "Client Encoding=UTF8")]
    public void A_variable_counts_where_the_connection_is_silent(string text, string variable, string meaning)
    {
        var (read, meant) = (Read(text, variable)[0].Settings, new NpgsqlConnectionStringBuilder(meaning));

        Assert.All(meant.Keys, key => Assert.Equal(meant[key], read[key]));
    }

    [Theory]
    [InlineData("PGSSLCRL=revoked.pem")]
    [InlineData("PGSSLCRLDIR=revoked")]
    [InlineData("PGSERVICE=yard")]
    [InlineData("PGREQUIREPEER=postgres")]
    [InlineData("PGSSLCERTMODE=require")]
    [InlineData("PGSSLMAXPROTOCOLVERSION=TLSv1.1")]
    [InlineData("PGSSLMODE=requir")]
    [InlineData("PGGSSENCMODE=requir")]
    [InlineData("PGREQUIREAUTH=oauth")]
    public void A_variable_that_cannot_be_followed_is_refused_by_name_in_either_form(string variable) => Assert.All(
        ["Host=db", "postgres://db"],
        text => Assert.StartsWith(
            $"{variable.Split('=')[0]} is set", Assert.Throws<DatabaseException>(() => Read(text, variable)).Message));

    [Theory]
    [InlineData("postgres:///yard?host=h1,h2,h3&port=1,2", "has 3 hosts and 2 ports")]
    [InlineData("host=h1,h2 hostaddr=192.0.2.1", "has 2 hosts and 1 values of hostaddr")]
    [InlineData("host=db channel_binding=require require_auth=md5", "require_auth rules out")]
    [InlineData("host=db sslnegotiation=direct", "needs sslmode=require")]
    [InlineData("postgres://h1,h2/yard?target_session_attrs=standby", "asks for a standby")]
    [InlineData("postgres://db/yard?sslcrl=revoked.pem", "'sslcrl', which yc cannot follow")]
    [InlineData("postgres://db:99999/yard", "cannot be read")]
    [InlineData("postgres://db/yard?sslmode", "cannot be read")]
    [InlineData("postgres://db/yard?sslmod=require", "cannot be read")]
    public void What_cannot_be_followed_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<DatabaseException>(() => Read(text)).Message);

    [SkippableFact]
    public async Task Sockets_and_lists_of_hosts_reach_the_server_that_takes_writes()
    {
        await using var primary = await Postgres.Create();
        await using var other = await Postgres.Create();
        await other.Query("ALTER DATABASE postgres SET default_transaction_read_only = on");
        var (socket, hosts) = (Uri.EscapeDataString(primary.PathOf("")), $"127.0.0.1:1,127.0.0.1:{other.Port}");
        await other.Query($"ALTER ROLE yc PASSWORD $p${primary.Password}$p$", database: "template1");
        string[] connections =
        [
            $"postgres://yc@{socket}:{primary.Port}/postgres",
            $"postgres:///postgres?host={socket}&port={primary.Port}&user=yc",
            $"host={primary.PathOf("")} port={primary.Port} dbname=postgres user=yc",
            $"postgres://yc@127.0.0.1:1,{socket}:{primary.Port}/postgres",
            $"postgres://yc:{Uri.EscapeDataString(primary.Password)}@{hosts},127.0.0.1:{primary.Port}/postgres"
            + "?target_session_attrs=read-write",
        ];

        foreach (var connection in connections)
        {
            using var database = PostgresDatabase.Open(connection);
            Assert.True(await database.Roster.Found("a", "a:1", []));
            Assert.Equal("DELETE 1", await primary.Query("DELETE FROM yard_nodes"));
        }
    }

    private static List<PostgresServer> Read(string text, string variable = "PGDATABASE=variable") =>
        PostgresConnection.Read(
            text, name => name == variable.Split('=')[0] ? variable.Split('=')[1] : name == "HOME" ? "/nowhere" : null);
}
