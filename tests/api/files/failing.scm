(throw 'failing)
