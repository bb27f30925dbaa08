"""The planning screen: a REST interface over the public API, and the page that uses it.

server.py   listens on a port, and runs the application that app.py builds
routes/     one function for each endpoint
schemas/    the bodies of requests and responses
jobs/       long work, in processes of its own
store/      the runs folder, with the uploads and edits that are kept in it
static/     the page, as JavaScript modules and CSS with no build step
"""
