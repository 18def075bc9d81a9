# Harvests with HTTP::OAI and prints each record's identifier and the namespace of its metadata.
# Usage: perl harvest.pl URL GET|POST PREFIX [SET]
use strict;
use warnings;
use HTTP::OAI;

my ($url, $method, $prefix, $set) = @ARGV;
my $harvester = HTTP::OAI::Harvester->new(baseURL => $url, resume => 1);

# The library has no setting for POST, so its requests are rewritten as they leave.
$harvester->add_handler(request_prepare => sub {
    my ($request) = @_;
    my $uri = $request->uri->clone;
    $request->method('POST');
    $request->content_type('application/x-www-form-urlencoded');
    $request->content($uri->query);
    $uri->query(undef);
    $request->uri($uri);
}) if $method eq 'POST';

sub show {
    my ($record) = @_;
    my ($root) = $record->metadata->dom->findnodes('descendant-or-self::*[local-name() != "metadata"]');
    print $record->identifier, "\t", $root->namespaceURI, "\n";
}

my $response = $harvester->ListRecords(metadataPrefix => $prefix, onRecord => \&show, $set ? (set => $set) : ());
die $response->message if $response->is_error;
die "not sent by $method" if $response->previous->request->method ne $method;
